// Uses the report as a reader would, and logs what it then shows for BrowserTest.
const seen = (name, value) => console.log(`SEEN ${name}=${encodeURIComponent(value)};`);
const figure = name => document.querySelector(`figure[data-name="${name}"]`);

// Sends an event to whatever is on top at a fraction of a probe's area, and waits for the page to handle it.
async function point(type, rect, across, down) {
    rect.scrollIntoView({block: 'center'});
    await probeOf(rect);
    const box = rect.getBoundingClientRect();
    const [clientX, clientY] = [box.left + across * box.width, box.top + down * box.height];
    document.elementFromPoint(clientX, clientY).dispatchEvent(new PointerEvent(type, {bubbles: true, clientX, clientY}));
    await new Promise(resume => setTimeout(resume));
}

async function visit() {
    await ready;
    seen('heading', document.querySelector('h1').textContent);
    seen('bold', document.querySelectorAll('b').length);
    seen('requests', performance.getEntriesByType('resource').length);
    seen('warnings', document.getElementById('warnings').textContent.trim());
    seen('command', document.getElementById('command').textContent);

    await point('pointermove', figure('time-course').querySelector('.probe'), 0.5, 0.5);
    seen('course', tip.textContent);

    const matrix = figure('generalization').querySelector('.probe');
    await point('pointermove', matrix, 15.5 / 21, 1 - 8.5 / 21);
    seen('cell', tip.textContent);
    await point('click', matrix, 15.5 / 21, 1 - 8.5 / 21);
    const [row, column] = figure('generalization').querySelectorAll('.slice');
    seen('slices', `${row.textContent}, ${column.textContent}`);
    seen('row', row.querySelector('path').getAttribute('d'));
    seen('column', column.querySelector('path').getAttribute('d'));

    for (const name of ['patterns', 'confusion']) {
        const slider = figure(name).querySelector('input');
        slider.value = 3;
        slider.dispatchEvent(new Event('input'));
        seen(`${name}-time`, figure(name).querySelector('output').textContent);
        await point('pointermove', figure(name).querySelector('.probe'), 0.45, 0.45);
        seen(name, tip.textContent);
    }
    seen('bold-later', document.querySelectorAll('b').length);
}

visit().catch(error => seen('error', error.stack)).finally(() => seen('done', true));
