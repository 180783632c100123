package org.neurolane.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String[] KERNELS = {"org.neurolane.internal.kernels.."};
    private static final String[] ENGINE = {"org.neurolane", "org.neurolane.internal.engine.."};
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.neurolane");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("kernels")
                .definedBy(KERNELS)
                .layer("engine")
                .definedBy(ENGINE)
                .layer("io")
                .definedBy("org.neurolane.io", "org.neurolane.internal.io..")
                .layer("cli")
                .definedBy("org.neurolane.internal.cli..")
                .optionalLayer("bench")
                .definedBy("org.neurolane.internal.bench..")
                .whereLayer("kernels")
                .mayNotAccessAnyLayer()
                .whereLayer("engine")
                .mayOnlyAccessLayers("kernels")
                .whereLayer("io")
                .mayOnlyAccessLayers("engine", "kernels")
                .ensureAllClassesAreContainedInArchitecture()
                .check(CLASSES);
    }

    @Test
    void onlyOnePackageTouchesTheIncubator() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..kernels.simd..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineKnowsOfFlags() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void theEngineKnowsNoParticularBackend() {
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..kernels.simd..", "..kernels.scalar..", "..kernels.opencl..")
                .check(CLASSES);
    }
}
