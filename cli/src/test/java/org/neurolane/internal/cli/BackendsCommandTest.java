package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.kernels.opencl.runtime.Drivers;

/** Whole commands on OpenCL beside SIMD, and what they say without it. */
class BackendsCommandTest {
    @TempDir
    Path folder;

    private Path simulate() {
        Path file = folder.resolve("in.npz");
        Cli.run("simulate", "rhythms", "--channels", 6, "--trials", 20, "--out", file)
                .assertSuccess();
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "decode --generalize --permutations 3 --window 0.2, score_auc, 1e-3, generalization",
        "bands --band 4 28 --steps 2 --window 0.2, filtered_auc, 1e-3, fir",
        "rsa --distance accuracy --permutations 3 --window 0.2, rdm, 1e-3, lda",
        "ica --restarts 1, spectra, 1e-2, ica"
    })
    void commandsAgreeAcrossBackendsAndSayWhatRanWhere(String command, String array, double bound, String part) {
        assumeTrue(!Drivers.find().devices().isEmpty(), "There is no OpenCL device.");
        Path file = simulate();
        List<Contents> results = Stream.of("simd", "opencl")
                .map(backend -> {
                    Cli.run(
                                    List.of(command.split(" ", -1)),
                                    file,
                                    "--backend",
                                    backend,
                                    "--no-report",
                                    "--out",
                                    folder.resolve(backend))
                            .assertSuccess();
                    return ResultFolder.read(folder.resolve(backend));
                })
                .toList();
        double[] expected = results.getFirst().arrays().doubles(array);
        double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertThat(results.getLast().arrays().doubles(array)).containsExactly(expected, within(bound * size));
        Description backend = results.getLast().description().child("backend");
        assertThat(backend.child("parts").texts(part)).containsExactly(backend.text("device"));
        assertThat(backend.child("counts").integer("launches")).isPositive();
    }

    @Test
    void aSmallAutomaticRunLoadsNoDriver() throws Exception {
        assertThat(inOwnJvm(0, "decode", simulate(), "--window", 0.2, "--no-report", "--out", folder.resolve("out")))
                .contains("AutoBackend")
                .doesNotContain("org.jocl");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aNamedBackendWithoutADriverIsRefused() throws Exception {
        assertThat(inOwnJvm(2, "decode", simulate(), "--backend", "opencl", "--out", folder.resolve("out")))
                .contains("--backend opencl is not available: ", "Use --backend auto");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void aNativeLibraryThatAnotherProcessHasHalfUnpackedDoesNoHarm() throws Exception {
        String name = "libJOCL_2_0_6-linux-x86_64.so";
        try (var library = Drivers.class.getResourceAsStream("/lib/" + name)) {
            Files.write(folder.resolve(name), library.readNBytes(1 << 16));
        }
        assertThat(inOwnJvm(0, "devices")).contains("opencl: missing");
    }

    /** With no driver in sight, and with every class that it loads in the output. */
    private String inOwnJvm(int status, Object... arguments) throws Exception {
        var builder = new ProcessBuilder(Cli.words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xlog:class+load",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                List.of(arguments)));
        builder.environment()
                .put(
                        "OCL_ICD_VENDORS",
                        Files.createDirectory(folder.resolve("vendors")).toString());
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isEqualTo(status);
        return output;
    }
}
