package org.neurolane.internal.kernels.opencl.decoding;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.decoding.Strips;
import org.neurolane.internal.kernels.opencl.runtime.Buffer;
import org.neurolane.internal.kernels.opencl.runtime.Device;
import org.neurolane.internal.kernels.opencl.runtime.Session;

/** Keeps test data on a device from one tile to the next, as [time][trial][feature] in blocks of times. */
final class StripCache {
    private final Device device;
    private final List<Entry> entries = new ArrayList<>();

    StripCache(Device device) {
        this.device = device;
    }

    /** Data that stays on the device at least until this is closed. */
    final class Entry implements AutoCloseable {
        private final WeakReference<Strips> source;
        private final long bytes;
        private final List<Buffer> blocks = new ArrayList<>();
        private int users;

        private Entry(Strips source, long bytes) {
            this.source = new WeakReference<>(source);
            this.bytes = bytes;
        }

        /** Callers take the blocks in order, and all cut them alike. The first to ask for one uploads it. */
        synchronized Buffer block(Session session, Strips strips, int index, int timesPerBlock) {
            if (index == blocks.size()) {
                int times = Math.min(timesPerBlock, strips.times() - index * timesPerBlock);
                Buffer block = device.memory().allocate(times * floatsPerTime(strips));
                upload(session, strips, index * timesPerBlock, times, block);
                session.finish();
                blocks.add(block);
            }
            return blocks.get(index);
        }

        @Override
        public void close() {
            synchronized (StripCache.this) {
                users--;
            }
        }
    }

    /** Null if there is no room. New data displaces all that nobody is using. */
    @SuppressWarnings("ReferenceEquality") // Strips are immutable, and told apart by identity.
    synchronized @Nullable Entry acquire(Strips strips) {
        Entry found = entries.stream()
                .filter(entry -> entry.source.get() == strips)
                .findAny()
                .orElse(null);
        if (found == null) {
            entries.stream()
                    .filter(entry -> entry.users == 0)
                    .forEach(entry -> entry.blocks.forEach(device.memory()::free));
            entries.removeIf(entry -> entry.users == 0);
            found = new Entry(strips, Float.BYTES * floatsPerTime(strips) * strips.times());
            if (found.bytes + entries.stream().mapToLong(entry -> entry.bytes).sum()
                    > device.limits().resident()) {
                return null;
            }
            entries.add(found);
        }
        found.users++;
        return found;
    }

    static long floatsPerTime(Strips strips) {
        return (long) strips.trials() * Matrix.padded(strips.features());
    }

    static void upload(Session session, Strips strips, int firstTime, int times, Buffer into) {
        for (int done = 0, count; done < times; done += count) {
            int cell = (firstTime + done) % Matrix.PANEL;
            count = Math.min(times - done, Matrix.PANEL - cell);
            float[] strip = strips.strip((firstTime + done) / Matrix.PANEL);
            float[][] slices = new float[count][Math.toIntExact(floatsPerTime(strips))];
            for (int trial = 0; trial < strips.trials(); trial++) {
                for (int time = 0; time < count; time++) {
                    gather(strip, strips.offset(trial) + cell + time, strips.features(), slices[time], trial);
                }
            }
            session.write(into, done * floatsPerTime(strips), List.of(slices));
        }
    }

    private static void gather(float[] strip, int from, int features, float[] slice, int trial) {
        int at = trial * Matrix.padded(features);
        for (int feature = 0; feature < features; feature++) {
            slice[at + feature] = strip[from + feature * Matrix.PANEL];
        }
    }
}
