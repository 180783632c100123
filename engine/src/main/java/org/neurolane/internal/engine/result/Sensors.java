package org.neurolane.internal.engine.result;

import java.util.List;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;

/** Channels as a result describes them. */
public final class Sensors {
    private Sensors() {}

    public static List<Description> describe(List<Channel> channels) {
        return Each.map(channels, Sensors::describe);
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
        return Each.map(result.children("channels"), Sensors::channel);
    }

    private static Channel channel(Description channel) {
        double[] at = channel.numbers("position");
        ChannelType type = Text.choice(ChannelType.class, "A channel's type", channel.text("type"));
        Position position = at.length == 3 ? new Position(at[0], at[1], at[2]) : null;
        return new Channel(channel.text("name"), type, channel.text("unit"), position);
    }

    /** From the {@code input} of result.json: each as {@code name (reason)}. */
    public static List<String> leftOut(Description input) {
        return Each.map(
                input.children("channels-left-out"),
                channel -> channel.text("name") + " (" + channel.text("reason") + ")");
    }
}
