// The figures are drawn in Java. This adds hover, sliders, and the row and column of a clicked cell.
// Users' text is only ever set through textContent.
'use strict';

const SVG = 'http://www.w3.org/2000/svg';
const tip = document.getElementById('tip');
const probes = new WeakMap();

async function unpack(base64) {
    const packed = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
    const stream = new Response(packed).body.pipeThrough(new DecompressionStream('deflate'));
    return new Uint8Array(await new Response(stream).arrayBuffer());
}

// The three planes hold the leading bytes of single-precision numbers.
async function unpackNumbers(base64) {
    const planes = await unpack(base64);
    const count = planes.length / 3;
    const bits = new Uint32Array(count).map(
        (_, i) => planes[i] << 24 | planes[count + i] << 16 | planes[2 * count + i] << 8);
    return new Float32Array(bits.buffer);
}

const numbers = text => text ? text.split(' ').map(Number) : [];
const format = value => Number.isNaN(value) ? 'undefined' : String(Number(value.toPrecision(4))).replace(/^-/, '−');

function probeOf(rect) {
    if (!probes.has(rect)) {
        const layers = [...rect.children].map(
            async layer => ({name: layer.dataset.name, values: await unpackNumbers(layer.textContent)}));
        probes.set(rect, Promise.all(layers).then(unpacked => ({
            kind: rect.dataset.kind,
            area: rect.getBBox(),
            xs: numbers(rect.dataset.xs),
            ys: numbers(rect.dataset.ys),
            columns: rect.dataset.columns.split('\n'),
            rows: rect.dataset.rows.split('\n'),
            layers: unpacked,
        })));
    }
    return probes.get(rect);
}

function nearest(places, distance) {
    return places.reduce((best, _, i) => distance(i) < distance(best) ? i : best, 0);
}

// What lies under the pointer: its index in the layers, its name, and a path that points it out.
function locate(probe, rect, event) {
    const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(rect.getScreenCTM().inverse());
    const {xs, ys, area} = probe;
    if (probe.kind === 'points') {
        const index = nearest(xs, i => Math.hypot(xs[i] - x, ys[i] - y));
        return {index, name: probe.columns[index], path: `M${xs[index] - 4} ${ys[index]}a4 4 0 1 0 0 -.01`};
    }
    const column = nearest(xs, i => Math.abs(xs[i] - x));
    if (probe.kind === 'curves') {
        return {index: column, name: probe.columns[column], path: `M${xs[column]} ${area.y}v${area.height}`};
    }
    const row = nearest(ys, i => Math.abs(ys[i] - y));
    const [wide, tall] = [area.width / xs.length, area.height / ys.length];
    const path = `M${xs[column] - wide / 2} ${ys[row] - tall / 2}h${wide}v${tall}h${-wide}z`;
    return {index: row * xs.length + column, row, column, name: `${probe.rows[row]}, ${probe.columns[column]}`, path};
}

function overlay(rect, kind, path) {
    const line = rect.parentNode.querySelector(`:scope > .${kind}`) ?? document.createElementNS(SVG, 'path');
    line.setAttribute('class', kind);
    line.setAttribute('d', path);
    rect.after(line);
}

async function hover(event) {
    const rect = event.target.closest?.('.probe');
    const probe = rect && await probeOf(rect);
    document.querySelector('.pointer')?.remove();
    tip.hidden = !rect?.isConnected;
    if (tip.hidden) {
        return;
    }
    const {index, name, path} = locate(probe, rect, event);
    overlay(rect, 'pointer', path);
    tip.textContent = [name, ...probe.layers.map(layer => `${layer.name}: ${format(layer.values[index])}`)].join('\n');
    tip.style.left = `${Math.min(event.clientX + 14, document.documentElement.clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight)}px`;
}

function drawSlice(slice, values, name) {
    const [x, y, width, height] = numbers(slice.dataset.area);
    const [low, high] = numbers(slice.dataset.range);
    const points = values.map((value, i) => Number.isFinite(value)
        ? `${Number.isFinite(values[i - 1]) ? 'L' : 'M'}${x + width * (i + 0.5) / values.length} `
            + `${y + height * (high - value) / (high - low)}`
        : '');
    slice.querySelector('path').setAttribute('d', points.join(''));
    slice.querySelector('text').textContent = name;
}

// Shows the clicked cell's row and column, or without a click those that the figure starts with.
async function select(svg, event) {
    const [across, down] = svg.querySelectorAll('.slice');
    if (!across) {
        return;
    }
    const rect = svg.querySelector('.probe');
    const probe = await probeOf(rect);
    const {row, column} = event ? locate(probe, rect, event) : {row: +across.dataset.initial, column: +down.dataset.initial};
    const {xs, ys, area, layers: [{values}]} = probe;
    drawSlice(across, xs.map((_, i) => values[row * xs.length + i]), probe.rows[row]);
    drawSlice(down, ys.map((_, i) => values[i * xs.length + column]), probe.columns[column]);
    overlay(rect, 'cross', `M${area.x} ${ys[row]}h${area.width}M${xs[column]} ${area.y}v${area.height}`);
}

// The packed text has a line for each frame (its pieces' numbers and its label), and then the pieces of SVG.
async function animate(figure, svg, slider) {
    const [index, ...pieces] = new TextDecoder().decode(await unpack(slider.dataset.frames)).split('\f');
    const frames = index.split('\n').slice(0, -1).map(line => line.split('\t'));
    const play = figure.querySelector('.play');
    let timer = null;
    const show = () => {
        const [own, label] = frames[slider.value];
        svg.innerHTML = numbers(own.trim()).map(piece => pieces[piece]).join('');
        figure.querySelector('output').textContent = label;
        slider.setAttribute('aria-valuetext', label);
    };
    const step = () => {
        slider.value = (+slider.value + 1) % frames.length;
        show();
    };
    slider.addEventListener('input', show);
    play.addEventListener('click', () => {
        timer = timer ? clearInterval(timer) : setInterval(step, Math.max(80, 4000 / frames.length));
        play.textContent = timer ? 'Pause' : 'Play';
    });
}

function save(svg, name) {
    const copy = svg.cloneNode(true);
    copy.querySelectorAll('.probe, .pointer, .cross').forEach(aid => aid.remove());
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], {type: 'image/svg+xml'}));
    link.download = `${name}.svg`;
    link.click();
}

function prepare(figure) {
    const svg = figure.querySelector('svg');
    const slider = figure.querySelector('input');
    svg.addEventListener('click', event => event.target.matches('.probe') && select(svg, event));
    figure.querySelector('.save').addEventListener('click', () => save(svg, figure.dataset.name));
    return Promise.all([select(svg), slider && animate(figure, svg, slider)]);
}

document.addEventListener('pointermove', hover);
document.addEventListener('scroll', () => tip.hidden = true);
const ready = Promise.all([...document.querySelectorAll('figure')].map(prepare));
