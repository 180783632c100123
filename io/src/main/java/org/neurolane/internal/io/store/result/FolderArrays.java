package org.neurolane.internal.io.store.result;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.io.store.array.NpyFile;
import org.neurolane.internal.io.store.file.Folders;

/** The .npy files of a folder, read on demand. */
public final class FolderArrays implements ArraySource {
    private static final String SUFFIX = ".npy";

    private final Path folder;
    private final List<String> names;
    private final Map<String, NpyFile> opened = new ConcurrentHashMap<>();

    /** The arrays among these files of the folder. */
    public FolderArrays(Path folder, List<String> files) {
        this.folder = folder;
        this.names = files.stream()
                .filter(file -> file.endsWith(SUFFIX))
                .map(file -> file.substring(0, file.length() - SUFFIX.length()))
                .sorted()
                .toList();
    }

    /** All arrays in the folder. */
    public static FolderArrays in(Path folder) {
        return new FolderArrays(folder, Folders.names(folder));
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public int[] shape(String name) {
        return file(name).shape();
    }

    @Override
    public boolean isText(String name) {
        return file(name).isText();
    }

    @Override
    public void read(String name, long offset, float[] into) {
        file(name).read(offset, into);
    }

    @Override
    public double[] doubles(String name) {
        return file(name).doubles();
    }

    @Override
    public List<String> strings(String name) {
        return file(name).strings();
    }

    private NpyFile file(String name) {
        require(names.contains(name), "%s has no %s%s.", "It has: %s.", folder, name, SUFFIX, names);
        return opened.computeIfAbsent(name, _ -> NpyFile.open(folder.resolve(name + SUFFIX)));
    }
}
