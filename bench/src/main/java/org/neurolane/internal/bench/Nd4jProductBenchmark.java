package org.neurolane.internal.bench;

import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.neurolane.internal.bench.race.Nd4jLda;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The products of {@link ProductBenchmark} by ND4J's native backend, on one core and into an array that exists. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsPrepend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Nd4jProductBenchmark {
    @Param({"48x320x64", "48x64x320", "96x306x1280"})
    public String shape = "";

    private INDArray a;
    private INDArray b;
    private INDArray c;
    private FloatPointer[] pointers;
    private ProductShape size;
    private long flops;

    /** In column order, ND4J hands its arrays to BLAS without a copy. */
    @Setup
    public void fill() {
        Nd4jLda.useOneThread();
        size = ProductShape.parse(shape);
        a = Nd4j.randn(DataType.FLOAT, size.rows(), size.depth()).dup('f');
        b = Nd4j.randn(DataType.FLOAT, size.depth(), size.columns()).dup('f');
        c = Nd4j.zeros(DataType.FLOAT, size.rows(), size.columns()).dup('f');
        pointers = Stream.of(a, b, c).map(Nd4jLda::pointer).toArray(FloatPointer[]::new);
        flops = size.flops();
    }

    @Benchmark
    public INDArray product(ProductBenchmark.Work work) {
        work.flops += flops;
        return Nd4j.gemm(a, b, c, false, false, 1, 0);
    }

    /** The backend's OpenBLAS without ND4J's dispatch, which costs more than a small product. */
    @Benchmark
    public void blas(ProductBenchmark.Work work) {
        work.flops += flops;
        openblas.cblas_sgemm(
                openblas.CblasColMajor,
                openblas.CblasNoTrans,
                openblas.CblasNoTrans,
                size.rows(),
                size.columns(),
                size.depth(),
                1,
                pointers[0],
                size.rows(),
                pointers[1],
                size.depth(),
                0,
                pointers[2],
                size.rows());
    }
}
