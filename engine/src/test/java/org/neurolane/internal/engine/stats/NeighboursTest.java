package org.neurolane.internal.engine.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;

class NeighboursTest {
    static Channel at(double x, double y, double z) {
        return new Channel("at " + x + " " + y, ChannelType.EEG, "V", new Position(x, y, z));
    }

    private static List<Channel> grid(int copies) {
        return IntStream.range(0, 25 * copies)
                .map(i -> i / copies)
                .mapToObj(i -> at(0.03 * (i % 5), 0.03 * Math.floorDiv(i, 5), 0))
                .toList();
    }

    @Test
    void aGridHasItsFirstRing() {
        assertThat(Neighbours.of(grid(1)).around(12)).containsExactly(6, 7, 8, 11, 13, 16, 17, 18);
        assertThat(Neighbours.of(grid(1), 0.031).around(12)).containsExactly(7, 11, 13, 17);
    }

    @Test
    void tripletsJoinEachOtherAndTheTripletsAround() {
        assertThat(Neighbours.of(grid(3)).around(36)).hasSize(2 + 8 * 3).contains(37, 38);
    }

    @Test
    void aHeadbandIsAChain() {
        var band = Neighbours.of(List.of(
                at(-0.086, -0.047, -0.046),
                at(-0.055, 0.069, -0.011),
                at(0.055, 0.069, -0.011),
                at(0.086, -0.047, -0.046)));
        assertThat(band.around(1)).contains(0, 2);
        assertThat(band.around(0)).contains(1).doesNotContain(2);
    }

    @Test
    void channelsWithoutPositionsAreRefusedByName() {
        assertThatThrownBy(() -> Neighbours.of(List.of(at(0, 0, 0.1), Channel.named("X7"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("X7");
    }
}
