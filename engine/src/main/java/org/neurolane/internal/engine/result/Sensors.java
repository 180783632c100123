package org.neurolane.internal.engine.result;

import java.util.List;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Text;

/** Channels as a result describes them. */
public final class Sensors {
    private Sensors() {}

    public static List<Description> describe(List<Channel> channels) {
        return channels.stream().map(Sensors::describe).toList();
    }

    private static Description describe(Channel channel) {
        Position at = channel.position();
        return new Description()
                .put("name", channel.name())
                .put("type", channel.type())
                .put("unit", channel.unit())
                .put("position", at == null ? null : new double[] {at.x(), at.y(), at.z()});
    }

    /** The channels of a result's description. */
    public static List<Channel> of(Description result) {
        return result.children("channels").stream().map(Sensors::channel).toList();
    }

    private static Channel channel(Description channel) {
        double[] at = channel.numbers("position");
        return new Channel(
                channel.text("name"),
                Text.choice(ChannelType.class, "A channel's type", channel.text("type")),
                channel.text("unit"),
                at.length == 3 ? new Position(at[0], at[1], at[2]) : null);
    }

    /** From the {@code input} of result.json: each as {@code name (reason)}. */
    public static List<String> leftOut(Description input) {
        return input.children("channels-left-out").stream()
                .map(channel -> channel.text("name") + " (" + channel.text("reason") + ")")
                .toList();
    }
}
