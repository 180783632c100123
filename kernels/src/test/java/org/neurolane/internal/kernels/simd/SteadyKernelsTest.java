package org.neurolane.internal.kernels.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Jvm;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.PanelProducts;
import org.neurolane.internal.kernels.Panels;
import org.neurolane.internal.kernels.cpu.signals.Butterflies;

/** The package's two rules. A vector that C2 failed to keep in a register shows as memory allocated. */
class SteadyKernelsTest {
    @Test
    void noKernelNeedsATypeProfileOrRoomInItsCaller() throws IOException, InterruptedException {
        assumeTrue(Jvm.HAS_C2 && Jvm.CAN_BLEND);
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:-UseTypeProfile",
                        "-XX:MaxInlineLevel=0",
                        "-XX:CompileCommand=quiet",
                        "-XX:CompileCommand=CompileThresholdScaling,*.kernels.simd.*::*,0.005",
                        "-XX:CompileCommand=BackgroundCompilation,*.kernels.simd.*::*,false",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Probe.class.getName())
                .redirectErrorStream(true)
                .start();
        List<String> lines = jvm.inputReader().lines().toList();
        assertThat(jvm.waitFor()).as("%s", lines).isZero();
        assertThat(lines).noneMatch(line -> line.contains("allocates"));
    }

    /** Names the kernels that still allocate once they are compiled. */
    static final class Probe {
        private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        private static final int ROUNDS = 8;
        private static final int CALLS = 600;

        private Probe() {}

        public static void main(String[] args) {
            float[] x = new float[1024];
            float[] row = new float[64];
            int[] panels = new int[8];
            int[] keys = new int[256];
            var primitives = new SimdPrimitives();
            var a = new Matrix(13, 4);
            var b = new Matrix(4, 80);
            var c = new Matrix(13, 80);
            check("multiply", () -> primitives.multiply(a, 13, b, c));
            check("dot", () -> primitives.dot(x, 0, x, 0, 64));
            check("combine", () -> primitives.combine(1, x, 0, 1, x, 0, 64));
            check("addProducts", () -> primitives.addProducts(1, x, 0, x, 0, row));
            check("standardise", () -> primitives.standardise(x, 0, row, row, x, 0));
            check("addMoments", () -> primitives.addMoments(x, 0, row, row, row));
            check("exp", () -> primitives.exp(x, 512, 64));
            float[] counts = new float[16];
            check("countWins", () -> primitives.countWins(x, 0, panels, panels, counts));
            check("countAbove", () -> primitives.countAbove(x, 0, panels, 0, counts));

            var products = new SimdPanelProducts();
            Panels square = Panels.of(8, 8);
            var dual = new PanelProducts.Dual(row, row, row, counts, counts);
            check("tile", () -> products.multiply(3, 5, 8, square, square, square));
            check("addMultiple", () -> products.multiply(1, 5, 1, square, square, square));
            check("squaredLength", () -> products.squaredLength(x, 0, row, row, 4, counts));
            check("step", () -> products.step(square, 4, 0, 1, 0, dual));

            var sorting = new SimdSorting();
            check("makeKeys", () -> sorting.makeKeys(x, 0, panels, panels, keys));
            check("sortEights", () -> sorting.sortEights(keys, panels));
            check("sumRanks", () -> sorting.sumRanks(keys, 8, 0, keys));

            var steps = new SimdBoxSteps();
            check("furthestOutside", () -> steps.furthestOutside(row, row, row, row));
            var box = new BoxSteps.Box(row, row, row, row, 0);
            var sums = new BoxSteps.Sums();
            check("box step", () -> steps.step(box, 1, x, 0, row, x, 0));
            check("measureDual", () -> steps.measureDual(box, 1, row, x, 0, sums));
            check("measureGap", () -> steps.measureGap(box, 1, x, 0, row, x, 0, 0, x, 0, sums));

            var butterflies = new SimdButterflies();
            for (int radix = 2; radix <= 4; radix++) {
                var pass = new Butterflies.Pass(radix, 2, row);
                check("forward " + radix, () -> butterflies.forward(pass, x, 0, 1));
                check("inverse " + radix, () -> butterflies.inverse(pass, x, 0, 1));
            }
            check("scale", () -> butterflies.scale(x, row, x, 0, 2));
            var contrast = new SimdContrast();
            check("weigh", () -> contrast.weigh(x, 0, 32, counts, 0));

            var draws = new SimdDraws();
            float[][] maps = {row, row, row, row, row};
            long[] words = new long[2];
            check("student", () -> draws.student(maps, x, 4, maps));
            check("mark", () -> draws.mark(x, 2, 1, row, words, 0));
            check("tally", () -> draws.tally(x, 2, 1, row, keys));
            check("peaks", () -> draws.peaks(x, 2, counts, 0));
            // It allocates its two samples, once for a whole map.
            float[][] large = new float[5][512];
            check("yuen", 4096, () -> draws.yuen(large, large, true, 0.2, large[0]));
            var pool = new SimdPool(128);
            check("sums", () -> pool.sums(panels, 4, 0, 2, x));
            check("minima", () -> pool.minima(panels, 4, 0, 2, x));
        }

        private static void check(String name, Runnable kernel) {
            check(name, 0, kernel);
        }

        private static void check(String name, int allowed, Runnable kernel) {
            long bytes = Long.MAX_VALUE;
            // The first round compiles the kernel alone, and the second within its caller.
            for (int round = 0; round < ROUNDS && (round < 2 || bytes > allowed); round++) {
                long before = THREADS.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < CALLS; call++) {
                    kernel.run();
                }
                bytes = (THREADS.getCurrentThreadAllocatedBytes() - before) / CALLS;
            }
            if (bytes > allowed) {
                System.out.println(name + " allocates " + bytes + " bytes a call");
            }
        }
    }
}
