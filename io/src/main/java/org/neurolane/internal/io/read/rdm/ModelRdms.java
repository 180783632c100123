package org.neurolane.internal.io.read.rdm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.rsa.ModelRdm;
import org.neurolane.internal.io.read.array.MatFile;
import org.neurolane.internal.io.read.array.NdArray;
import org.neurolane.internal.io.read.array.NpyArray;
import org.neurolane.internal.io.read.array.NpzFile;
import org.neurolane.internal.io.read.array.Value;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.read.source.Sources;

/** Reads the model RDMs of a table, or of a NumPy or MATLAB file. */
public final class ModelRdms {
    private static final int MOST_ENTRIES = 1 << 24;

    private ModelRdms() {}

    /**
     * A file with several matrices gives one model for each, named after its variable.
     *
     * @param name empty to name a single model after the file
     */
    public static List<ModelRdm> read(Path path, String name, Consumer<String> warnings) {
        String own = name.isEmpty() ? safe(Sources.stem(path)) : name;
        try (var sources = new Sources()) {
            Bytes file = sources.open(path);
            String head = file.head(128);
            if (NpyArray.matches(head)) {
                return List.of(new ModelRdm(own, path.toString(), List.of(), matrix(file, NpyArray.read(file))));
            }
            if (NpzFile.matches(head) || MatFile.matches(head)) {
                return variables(
                        file, NpzFile.matches(head) ? NpzFile.read(file, sources) : MatFile.read(file, sources), own);
            }
            ModelRdm model = new RdmTable(file, sources).model(own);
            sources.warnings().forEach(warnings);
            return List.of(model);
        }
    }

    private static String safe(String name) {
        return name.replaceAll("[^A-Za-z0-9_.-]+", "-").replaceAll("^[_.-]+", "");
    }

    private static List<ModelRdm> variables(Bytes file, Value.Structs all, String name) {
        List<String> matrices = Each.filter(all.fields(), field -> isMatrix(all.get(field)));
        if (matrices.isEmpty()) {
            throw file.refused(
                    "holds no matrix of numbers.",
                    "Save the model RDM as a square array, with its class names as 'classes'.");
        }
        List<String> classes = classNames(file, all);
        return Each.map(
                matrices,
                field -> new ModelRdm(
                        matrices.size() == 1 ? name : safe(field),
                        field + " in " + file.file(),
                        classes,
                        matrix(file, all.get(field))));
    }

    private static boolean isMatrix(Value value) {
        return value instanceof NdArray array && array.length(0) > 1 && array.length(1) > 1;
    }

    /** A variable of a usual name, or else the only list of texts. */
    private static List<String> classNames(Bytes file, Value.Structs all) {
        for (String usual : List.of("classes", "labels", "names", "conditions")) {
            if (all.has(usual) && !isMatrix(all.get(usual))) {
                List<String> names = all.get(usual).texts();
                if (names.isEmpty()) {
                    throw file.refused(
                            "has class names in '%s' that cannot be read.",
                            "Save them with cellstr, or with dtype=str.", usual);
                }
                return names;
            }
        }
        List<List<String>> lists = all.fields().stream()
                .map(all::get)
                .filter(value -> (value instanceof Value.Texts || value instanceof Value.Cells) && value.size() > 1)
                .map(Value::texts)
                .toList();
        if (lists.size() > 1) {
            throw file.refused("holds several lists of names.", "Call the one with the class names 'classes'.");
        }
        return lists.isEmpty() ? List.of() : lists.getFirst();
    }

    private static double[][] matrix(Bytes file, Value value) {
        if (!(value instanceof NdArray array) || array.shape().length != 2 || array.size() > MOST_ENTRIES) {
            throw file.refused(
                    "holds %s, but a model RDM is square, with at most 4,096 rows.",
                    "Save classes x classes (squareform makes that of a vector).",
                    value instanceof NdArray other ? "an array of " + other + " numbers" : "no numbers");
        }
        double[] values = array.numbers();
        int columns = array.length(1);
        var rows = new double[array.length(0)][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns));
        return rows;
    }
}
