package org.neurolane.internal.io.present.draw;

import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.InputProblem;

/** The system's font for images. */
final class Fonts {
    private static final List<String> PREFERRED = List.of("Arial", "Helvetica", "Liberation Sans", "Arimo");

    private static @Nullable Font preferred;

    private Fonts() {}

    /** Helvetica or a twin of it; failing that, or if it lacks a letter of the text, whatever the system has. */
    static synchronized Font showing(String text) {
        if (preferred == null) {
            preferred = find();
        }
        return preferred.canDisplayUpTo(text) < 0 ? preferred : new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    }

    private static Font find() {
        try {
            List<String> installed =
                    List.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAvailableFontFamilyNames(Locale.ROOT));
            return new Font(
                    PREFERRED.stream().filter(installed::contains).findFirst().orElse(Font.SANS_SERIF), Font.PLAIN, 1);
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            // Bare containers and cluster nodes lack fonts or fontconfig, and the JDK reports that in many ways.
            throw new InputProblem(
                            "PNG and GIF need a font, and Java finds none on this system.",
                            "Install fontconfig and a font (on Debian: fontconfig fonts-liberation), or use --format svg, which needs neither.")
                    .causedBy(noFonts);
        }
    }
}
