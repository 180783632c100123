package org.neurolane.internal.io.read.recording;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.TenFive;
import org.neurolane.internal.io.read.input.Fixtures;
import org.neurolane.io.Recordings;

class PositionsTest {
    private static Channel above(ChannelType type, double height) {
        return new Channel(type.name(), type, "", new Position(0, 0, height));
    }

    private static double height(Channel channel) {
        return requireNonNull(channel.position()).z();
    }

    @ParameterizedTest
    @CsvSource({
        "EEG,0.085,0.085",
        "EEG,8.5,0.085",
        "EEG,85,0.085",
        "UNKNOWN,85,0.085",
        "DBS,0.015,0.015",
        "DBS,15,0.015",
        "ECOG,7,0.07"
    })
    void eachMontageBecomesMetres(ChannelType type, double stored, double metres) {
        Channel coil = above(ChannelType.MAG, 0.12);
        List<Channel> channels = Positions.inMetres(List.of(above(type, stored), coil, coil));
        assertThat(height(channels.getFirst())).isCloseTo(metres, within(1e-12));
        assertThat(channels.getLast()).isEqualTo(coil);
    }

    @Test
    void aUnitSphereBecomesAHead() {
        assertThat(height(Positions.inMetres(List.of(above(ChannelType.EEG, 1))).getFirst()))
                .isEqualTo(TenFive.RADIUS);
    }

    @Test
    void aFifFileInMillimetresIsReadInMetres() {
        Path file = Fixtures.shared("real/priming_n400/subject04-epo.fif");
        assertThat(Recordings.readEpochs(file).channels())
                .filteredOn(channel -> channel.name().equals("Cz"))
                .singleElement()
                .satisfies(cz -> assertThat(height(cz)).isCloseTo(0.085, within(1e-6)));
    }
}
