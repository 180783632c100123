package org.neurolane.internal.io.store.run;

import static java.nio.file.StandardOpenOption.*;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.file.Transfers;

/**
 * Keeps bulk data on the heap while it fits into its share of the budget, and on disk beyond that. The files are
 * read at positions, since mapped pages would count as resident, and are unlinked as soon as they are open, so that
 * they vanish however the process ends.
 */
public final class SpillingStorage implements Storage, AutoCloseable {
    private final Path folder;
    private final List<DiskBlocks> files = new ArrayList<>();
    private long heapRoom;
    private long spilled;

    /** Spills into {@code NEUROLANE_SCRATCH} if that is set, and else into the existing folder nearest to {@code near}. */
    public SpillingStorage(long budget, Path near) {
        String scratch = System.getenv("NEUROLANE_SCRATCH");
        this.folder = scratch == null || scratch.isEmpty() ? Folders.nearestExisting(near) : Path.of(scratch);
        this.heapRoom = Budget.forData(budget);
    }

    /** The bytes that can still go on the heap. */
    public synchronized long heapRoom() {
        return heapRoom;
    }

    /** The bytes that are on disk now. */
    public synchronized long spilled() {
        return spilled;
    }

    public Path folder() {
        return folder;
    }

    @Override
    public synchronized Blocks allocate(int count, int length) {
        long bytes = (long) Float.BYTES * count * length;
        if (bytes <= heapRoom) {
            heapRoom -= bytes;
            return new Counted(Storage.HEAP.allocate(count, length), bytes);
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new InputProblem(
                    "The data is larger than --memory allows, and %s cannot take the rest.",
                    "Set NEUROLANE_SCRATCH to a folder that can be written.", folder);
        }
        Budget.requireRoom(
                folder,
                bytes,
                "The data beyond --memory",
                "give a larger --memory, or set NEUROLANE_SCRATCH to a folder on another disk");
        var blocks = new DiskBlocks(count, length);
        files.add(blocks);
        spilled += bytes;
        return blocks;
    }

    @Override
    public synchronized void close() {
        List.copyOf(files).forEach(DiskBlocks::close);
    }

    private final class Counted implements Blocks {
        private final Blocks blocks;
        private long bytes;

        Counted(Blocks blocks, long bytes) {
            this.blocks = blocks;
            this.bytes = bytes;
        }

        @Override
        public void put(int index, float[] block) {
            blocks.put(index, block);
        }

        @Override
        public float[] get(int index) {
            return blocks.get(index);
        }

        @Override
        public void close() {
            blocks.close();
            synchronized (SpillingStorage.this) {
                heapRoom += bytes;
                bytes = 0;
            }
        }
    }

    private final class DiskBlocks implements Blocks {
        private final FileChannel file;
        private final int[] lengths;
        private final int length;

        DiskBlocks(int count, int length) {
            this.lengths = new int[count];
            this.length = length;
            String name =
                    ".neurolane-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
            OpenOption[] options = {CREATE_NEW, READ, WRITE, SPARSE, DELETE_ON_CLOSE};
            file = Transfers.fetch(
                    "create a scratch file in", folder, () -> FileChannel.open(folder.resolve(name), options));
        }

        private long position(int index) {
            return (long) Float.BYTES * length * index;
        }

        @Override
        public void put(int index, float[] block) {
            lengths[index] = Objects.checkIndex(block.length, length + 1);
            Transfers.attempt("write a scratch file in", folder, () -> Transfers.write(file, position(index), block));
        }

        @Override
        public float[] get(int index) {
            float[] block = new float[lengths[index]];
            Transfers.attempt(
                    "read a scratch file in",
                    folder,
                    () -> Transfers.read(file, position(index), block, 0, block.length));
            return block;
        }

        @Override
        public void close() {
            synchronized (SpillingStorage.this) {
                spilled -= files.remove(this) ? position(lengths.length) : 0;
            }
            Transfers.attempt("close a scratch file in", folder, () -> file.close());
        }
    }
}
