package org.neurolane.internal.io.present.scalp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;
import org.neurolane.internal.io.present.figure.SampleResults;

class ScalpTest {
    @Test
    void aCapIsProjectedAboutItsOwnCentre() {
        List<Channel> cap = SampleResults.eeg();
        List<Channel> raised = cap.stream()
                .map(channel -> new Channel(
                        channel.name(),
                        channel.type(),
                        "V",
                        new Position(
                                channel.position().x(),
                                channel.position().y() + 0.01,
                                channel.position().z() + 0.04)))
                .toList();
        SensorLayout layout = SensorLayout.of(raised).getFirst();
        for (int i = 0; i < cap.size(); i++) {
            assertThat(Math.hypot(layout.xs()[i], layout.ys()[i]))
                    .isCloseTo(Math.acos(cap.get(i).position().z() / 0.09) / (Math.PI / 2), within(1e-6));
        }
    }

    @Test
    void aPairOfGradiometersGivesItsRootMeanSquare() {
        SensorLayout layout =
                SensorLayout.of(SampleResults.cap(ChannelType.GRAD, "T/m", 4)).getFirst();
        assertThat(layout.gather(new float[] {1, -7, 3, -3}, true)).containsExactly(5, 3);
    }

    /** The points are the centres of a 4 by 4 grid's cells 0, 3, 6, 9 and 15. */
    @Test
    void theSplinePassesThroughItsPoints() {
        var spline = new ThinPlateSpline(
                new double[] {-0.75, 0.75, 0.25, -0.25, 0.75}, new double[] {-0.75, -0.75, -0.25, 0.25, 0.75}, 1, 4);
        float[] values = {3, -1, 4, 1, -5};
        float[] surface = spline.surface(values);
        assertThat(new float[] {surface[0], surface[3], surface[6], surface[9], surface[15]})
                .containsExactly(values, within(1e-3f));
    }
}
