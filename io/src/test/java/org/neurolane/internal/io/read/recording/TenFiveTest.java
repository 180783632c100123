package org.neurolane.internal.io.read.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neurolane.Channel;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.TenFive;

class TenFiveTest {
    private static double[] at(String name) {
        Position at = TenFive.position(name);
        return new double[] {at.x() / TenFive.RADIUS, at.y() / TenFive.RADIUS, at.z() / TenFive.RADIUS};
    }

    private static double degrees(String one, String other) {
        return Math.toDegrees(Math.acos(Math.min(
                1,
                IntStream.range(0, 3)
                        .mapToDouble(i -> at(one)[i] * at(other)[i])
                        .sum())));
    }

    @Test
    void landmarksAndPercentagesFollowTheSystem() {
        assertThat(at("Cz")).containsExactly(new double[] {0, 0, 1}, within(1e-12));
        assertThat(at("Nz")).containsExactly(new double[] {0, 1, 0}, within(1e-12));
        assertThat(at("T9")).containsExactly(new double[] {-1, 0, 0}, within(1e-12));
        assertThat(new double[] {
                    degrees("Cz", "C4"),
                    degrees("Cz", "Pz"),
                    degrees("Cz", "T8"),
                    degrees("Cz", "Fp1"),
                    degrees("Cz", "O2"),
                    degrees("Cz", "C1h")
                })
                .containsExactly(new double[] {36, 36, 72, 72, 72, 9}, within(1e-9));
        assertThat(degrees("F3", "Fz")).isCloseTo(degrees("F3", "F7"), within(1e-9));
        assertThat(degrees("Fp1", "F7")).isCloseTo(degrees("P7", "O1"), within(1e-9));
        assertThat(Arrays.stream(at("PPO5h")).map(x -> x * x).sum()).isCloseTo(1, within(1e-12));
    }

    @Test
    void namesMayBeOldOrDecorated() {
        assertThat(at("EEG T5-Ref")).containsExactly(at("P7"));
        assertThat(at("Fc5.")).containsExactly(at("FC5"));
        assertThat(Stream.of("E12", "ch3", "Fp7", "EOG1", "")).allMatch(name -> TenFive.position(name) == null);
    }

    @Test
    void aCapWithItsOwnNumberingGetsNoPositions() {
        List<Channel> cap = Stream.of("A", "B", "C", "D")
                .flatMap(bank -> IntStream.rangeClosed(1, 32).mapToObj(i -> Channel.named(bank + i)))
                .toList();
        assertThat(ChannelNames.complete(cap)).allMatch(channel -> channel.position() == null);
    }
}
