package org.neurolane.internal.io.present.figure;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.io.present.chart.Nodes;
import org.neurolane.internal.io.present.draw.Colours;
import org.neurolane.internal.io.present.draw.Thumbnail;
import org.neurolane.internal.io.store.file.Folders;

/**
 * The colours and stimulus images that the user gave to classes.
 *
 * @param colours by class name, or by a tag of it: {@code face} covers {@code face/01} and {@code face/02}
 * @param images a folder with a file for each class, named after it
 */
public record ClassStyles(
        Map<String, Integer> colours, @Nullable Path images) {
    public static final ClassStyles NONE = new ClassStyles(Map.of(), null);

    private static final List<String> ENDINGS = List.of("png", "jpg", "jpeg", "gif", "bmp", "tif", "tiff");
    private static final List<String> NAMES =
            List.of("blue", "red", "green", "pink", "orange", "sky", "black", "yellow");

    /** A colour from its name in the colour-blind-safe palette, or from {@code #rrggbb}. */
    public static int colour(String spelling) {
        String colour = spelling.strip().toLowerCase(Locale.ROOT);
        if (colour.matches("#?[0-9a-f]{6}")) {
            return 0xff000000 | Integer.parseInt(colour.replace("#", ""), 16);
        }
        if (colour.matches("gr[ae]y")) {
            return Colours.GREY;
        }
        if (!NAMES.contains(colour)) {
            throw new InputProblem(
                    "'%s' is not a colour.", "Give #rrggbb, or one of: %s, grey.", spelling, String.join(", ", NAMES));
        }
        return Colours.series(NAMES.indexOf(colour), NAMES.size());
    }

    /** Unless colours were chosen, classes named like {@code face/01} share the colour of their first tag. */
    Nodes nodes(List<String> classes) {
        for (String name : colours.keySet()) {
            if (classes.stream().noneMatch(each -> covers(name, each))) {
                throw new InputProblem("--colors names '%s', which is not among: %s.", "", name, classes);
            }
        }
        List<String> tags = Each.map(classes, name -> name.replaceFirst("/.*", ""));
        List<String> families = tags.stream().distinct().toList();
        boolean grouped = families.size() > 1 && families.size() <= classes.size() / 2 && classes.size() > NAMES.size();
        int[] assigned = Each.ints(
                classes.size(),
                i -> !colours.isEmpty()
                        ? chosen(classes.get(i))
                        : grouped
                                ? Colours.series(families.indexOf(tags.get(i)), families.size())
                                : Colours.series(i, classes.size()));
        return new Nodes(
                classes, assigned, images == null ? Map.of() : read(images, classes), grouped || !colours.isEmpty());
    }

    private int chosen(String name) {
        return colours.entrySet().stream()
                .filter(entry -> covers(entry.getKey(), name))
                .max(Comparator.comparingInt(entry -> entry.getKey().equals(name) ? 1 : 0))
                .map(Map.Entry::getValue)
                .orElse(Colours.GREY);
    }

    private static boolean covers(String tag, String name) {
        return ("/" + name + "/").contains("/" + tag + "/");
    }

    private static Map<String, Thumbnail> read(Path folder, List<String> classes) {
        Map<String, Path> files = new HashMap<>();
        list(folder, "", files);
        List<String> missing = Each.filter(classes, name -> !files.containsKey(name.replace('/', '_')));
        if (!missing.isEmpty()) {
            String wayOut = "Name each file after its class, as in %s.png.";
            throw new InputProblem(
                    "--images=%s has no image for %s.",
                    wayOut, folder, missing, missing.getFirst().replace('/', '_'));
        }
        Map<String, Thumbnail> images = new HashMap<>();
        for (String name : classes) {
            images.put(name, Thumbnail.read(requireNonNull(files.get(name.replace('/', '_'))), images.size()));
        }
        return images;
    }

    /** Images by their stems. The class {@code face/01} may be face_01.png, or 01.png in a folder named face. */
    private static void list(Path folder, String prefix, Map<String, Path> files) {
        for (String name : Folders.names(folder)) {
            int dot = name.lastIndexOf('.');
            if (prefix.isEmpty() && Files.isDirectory(folder.resolve(name))) {
                list(folder.resolve(name), name + "_", files);
            } else if (dot > 0 && ENDINGS.contains(name.substring(dot + 1).toLowerCase(Locale.ROOT))) {
                files.putIfAbsent(prefix + name.substring(0, dot), folder.resolve(name));
            }
        }
    }
}
