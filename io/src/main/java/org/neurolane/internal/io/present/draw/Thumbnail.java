package org.neurolane.internal.io.present.draw;

import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.neurolane.internal.engine.data.InputProblem;

/** A stimulus image, shrunk to what a figure needs and centred in a square. */
public final class Thumbnail {
    private static final int PIXELS = 128;

    private final int id;
    private final BufferedImage image;
    private final String address;

    private Thumbnail(int id, BufferedImage image) throws IOException {
        this.id = id;
        this.image = image;
        var png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        address = Packing.pngAddress(png.toByteArray());
    }

    /** Reads a PNG, JPEG, GIF, BMP or TIFF file. {@code id} tells it from a figure's other images. */
    public static Thumbnail read(Path file, int id) {
        try {
            BufferedImage original = ImageIO.read(file.toFile());
            if (original == null) {
                throw new IOException("its format is unknown");
            }
            double scale = (double) PIXELS / Math.max(original.getWidth(), original.getHeight());
            int width = Math.max(1, (int) Math.round(scale * original.getWidth()));
            int height = Math.max(1, (int) Math.round(scale * original.getHeight()));
            var square = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_ARGB);
            Graphics2D graphics = square.createGraphics();
            Image shrunk = original.getScaledInstance(width, height, Image.SCALE_AREA_AVERAGING);
            graphics.drawImage(shrunk, (PIXELS - width) / 2, (PIXELS - height) / 2, null);
            graphics.dispose();
            return new Thumbnail(id, square);
        } catch (IOException unreadable) {
            throw new InputProblem(
                            "%s cannot be read as an image (%s).",
                            "Save it as PNG or JPEG.", file, String.valueOf(unreadable.getMessage()))
                    .causedBy(unreadable);
        }
    }

    int id() {
        return id;
    }

    BufferedImage image() {
        return image;
    }

    String address() {
        return address;
    }
}
