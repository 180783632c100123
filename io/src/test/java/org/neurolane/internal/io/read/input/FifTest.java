package org.neurolane.internal.io.read.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.neurolane.internal.engine.settings.InputSettings.LABEL;
import static org.neurolane.internal.io.read.input.Fixtures.PLAIN;
import static org.neurolane.internal.io.read.input.Fixtures.assertRefused;
import static org.neurolane.internal.io.read.input.Fixtures.assertScaled;
import static org.neurolane.internal.io.read.input.Fixtures.cube;
import static org.neurolane.internal.io.read.input.Fixtures.dropped;
import static org.neurolane.internal.io.read.input.Fixtures.epoch;
import static org.neurolane.internal.io.read.input.Fixtures.events;
import static org.neurolane.internal.io.read.input.Fixtures.flat;
import static org.neurolane.internal.io.read.input.Fixtures.flatSamples;
import static org.neurolane.internal.io.read.input.Fixtures.names;
import static org.neurolane.internal.io.read.input.Fixtures.read;
import static org.neurolane.internal.io.read.input.Fixtures.trials;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.Epochs;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.io.Recordings;

class FifTest {
    private static final List<String> EEG = List.of("Fz", "Cz", "Pz");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {FifWriter.FLOAT, FifWriter.DOUBLE})
    void epochsAreCalibratedAndLabelled(int type) throws IOException {
        Path file = new FifWriter(EEG, 7, 1e-6f).epochs(type, cube(4, 3, 5), 0).write(folder.resolve("renamed.edf"));
        Epochs epochs = Recordings.readEpochs(file);
        assertScaled(flat(epochs), flat(cube(4, 3, 5)), 1e-6);
        assertThat(epochs.times()).containsExactly(-0.02, -0.01, 0, 0.01, 0.02);
        assertThat(Recordings.reader().classes("right", "left").read(file).labels())
                .containsExactly("left", "right", "left", "right");
    }

    @Test
    void metadataGivesLabelsAndTargets() throws IOException {
        Path file = new FifWriter(EEG, 1, 1)
                .epochs(FifWriter.FLOAT, cube(3, 3, 5), 0)
                .start(3811)
                .text(
                        206,
                        "[{\"word\":\"caf\\u00e9\",\"rt\":0.5},{\"word\":\"tea\",\"rt\":null},{\"word\":\"tea\",\"rt\":2.0}]")
                .end(3811)
                .write(folder.resolve("a.fif"));
        assertThat(read(PLAIN.with(LABEL, "Word"), file).trials().labels()).containsExactly("café", "tea", "tea");
        Input input = Input.read(List.of(file), PLAIN.with(LABEL, "rt"), Target.NUMBERS, Storage.HEAP);
        assertThat(input.trials().labels()).containsExactly("0.5", "2");
        assertThat(input.trials().origins()).containsExactly(0, 2);
        assertThat(dropped(input)).isEqualTo(Map.of("without a label", 1L));
        assertRefused(
                () -> Input.read(List.of(file), PLAIN.with(LABEL, "word"), Target.NUMBERS, Storage.HEAP),
                "café",
                "needs numbers");
        assertRefused(() -> read(PLAIN.with(LABEL, "colour"), file), "colour", "word, rt");
    }

    @Test
    void triggerAndBadChannelsAreNoFeaturesByDefault() throws IOException {
        Path file = new FifWriter(List.of("Fz", "Cz", "Pz", "STI 014"), 1, 1)
                .bad("Cz")
                .epochs(FifWriter.FLOAT, cube(2, 4, 5), 0)
                .write(folder.resolve("a.fif"));
        Input input = read(PLAIN, file);
        assertThat(names(input.trials())).containsExactly("Fz", "Pz");
        assertThat(input.trials().trial(1)[1]).containsExactly(cube(2, 4, 5)[1][2]);
        assertThat(input.reading().input().children("channels-left-out"))
                .map(channel -> channel.text("name") + ": " + channel.text("reason"))
                .containsExactly("Cz: marked bad", "STI 014: trigger channel");
        assertThat(names(Recordings.reader().picks("stim", "cz").read(file))).containsExactly("STI 014", "Cz");
        assertRefused(() -> Recordings.reader().picks("meg").read(file), "no good meg channels");
    }

    @Test
    void projectorsActOnGoodChannelsBeforeAnyArePicked() throws IOException {
        Path file = new FifWriter(EEG, 1, 1)
                .projector("Fz:Cz:Pz", 1, 1, 1)
                .projector("Fz:Pz", 2, 2)
                .bad("Cz")
                .epochs(FifWriter.FLOAT, cube(2, 3, 5), 0)
                .write(folder.resolve("a.fif"));
        double[][] trial = Recordings.reader().picks("Pz", "Cz").read(file).trial(1);
        assertThat(trial[0]).containsExactly(new double[] {100, 100, 100, 100, 100}, within(1e-4));
        assertThat(trial[1]).containsExactly(cube(2, 3, 5)[1][1]);
    }

    @Test
    void splitPartsKeepTheirEventsAndMustAllBeThere() throws IOException {
        double[][][] data = cube(20, 3, 5);
        Path first = new FifWriter(EEG, 1, 1)
                .epochs(FifWriter.FLOAT, Arrays.copyOf(data, 12), 0)
                .next("a-epo-1.fif")
                .write(folder.resolve("a-epo.fif"));
        Path second = new FifWriter(EEG, 1, 1)
                .epochs(FifWriter.FLOAT, Arrays.copyOfRange(data, 12, 20), 12)
                .write(folder.resolve("a-epo-1.fif"));
        Input input = read(PLAIN.with(LABEL, "sample"), first);
        assertThat(input.trials().labels())
                .isEqualTo(IntStream.range(0, 20)
                        .mapToObj(i -> String.valueOf(1000 * i))
                        .toList());
        assertThat(flat(input.trials())).containsExactly(flat(data));
        assertThat(input.reading().files()).containsExactly(first, second);
        assertThat(read(PLAIN, second, first).trials().trialCount())
                .as("as a wildcard lists them")
                .isEqualTo(20);
        assertThat(read(PLAIN, second).reading().warnings()).anyMatch(warning -> warning.contains("later part"));
        Files.move(second, folder.resolve("b.fif"));
        assertRefused(() -> trials(first), "a-epo-1.fif", "missing");
    }

    @ParameterizedTest
    @ValueSource(ints = {FifWriter.SHORT, FifWriter.INT, FifWriter.FLOAT, FifWriter.DOUBLE})
    void rawBuffersAreJoinedAndAnnotationsCountFromTheFirstSample(int type) throws IOException {
        double[][] data = cube(1, 3, 50)[0];
        Path file = new FifWriter(EEG, 0.5f, 1e-6f)
                .end(101)
                .start(3810)
                .numbers(3568, FifWriter.FLOAT, 3.1, 3.4)
                .numbers(3569, FifWriter.FLOAT, 3.1, 3.4)
                .text(206, "go:stop{COLON}now")
                .end(3810)
                .start(102)
                .numbers(208, FifWriter.INT, 300)
                .buffer(type, data, 0, 20)
                .buffer(type, data, 20, 50)
                .write(folder.resolve("raw.fif"));
        Path zipped = folder.resolve("raw.fif.gz");
        try (var out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
            Files.copy(file, out);
        }
        assertScaled(flatSamples(zipped), flat(cube(1, 3, 50)), 0.5e-6);
        assertThat(events(file, PLAIN)).containsExactly("go@10", "stop:now@40");
    }

    @Test
    void skippedBuffersAreABadSpanAndTheSignBitIsATriggerLine() throws IOException {
        double[][] data = {{1, 2, 3, 4}, {0, -32765, -32765, 0}};
        Path file = new FifWriter(List.of("Cz", "STI 014"), 1, 1)
                .end(101)
                .start(102)
                .buffer(FifWriter.SHORT, data, 0, 4)
                .numbers(301, FifWriter.INT, 2)
                .buffer(FifWriter.SHORT, data, 0, 4)
                .write(folder.resolve("raw.fif"));
        assertThat(events(file, PLAIN)).containsExactly("32771@1", "BAD_ACQ_SKIP@4", "32771@13");
        assertThat(dropped(read(epoch(-0.01, 0.01), file))).isEmpty();
        assertRefused(() -> read(epoch(-0.02, 0.01), file), "1 trial in a span marked bad");
    }

    @Test
    void averagesAndDeepNestingAreRefused() throws IOException {
        Path averages = new FifWriter(EEG, 1, 1).end(101).start(104).write(folder.resolve("a-ave.fif"));
        assertRefused(() -> trials(averages), "a-ave.fif", "averages");
        var writer = new FifWriter(EEG, 1, 1);
        IntStream.range(0, 5000).forEach(_ -> writer.start(1));
        Path deep = writer.write(folder.resolve("deep.fif"));
        assertRefused(() -> trials(deep), "deeper than 64");
    }
}
