package org.neurolane.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.ConfusionRule;
import org.neurolane.Epochs;
import org.neurolane.Position;
import org.neurolane.Session;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.ica.Spans;

class ArchitectureTest {
    private static final String[] KERNELS = {"org.neurolane.internal.kernels.."};
    private static final String[] ENGINE = {"org.neurolane", "org.neurolane.internal.engine.."};
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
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

    /** The exceptions are the two public interfaces of data, whose factories make their only implementations. */
    @Test
    void noPackagesDependOnEachOther() {
        slices().assignedFrom(new Packages())
                .should()
                .beFreeOfCycles()
                .ignoreDependency(Trials.class, Epochs.class)
                .ignoreDependency(Spans.class, Session.class)
                .check(CLASSES);
    }

    /**
     * Each package is a slice. The public one cannot be split, so it counts as two: the words that the engine is
     * written in, and the classes through which users reach the engine.
     */
    private static final class Packages implements SliceAssignment {
        private static final Set<Class<?>> WORDS = Set.of(
                BadInputException.class, Channel.class, Position.class, ConfusionRule.class, Session.Block.class);

        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            boolean isWord =
                    type.getPackageName().equals("org.neurolane") && (type.isEnum() || WORDS.contains(type.reflect()));
            return SliceIdentifier.of(isWord ? "vocabulary" : type.getPackageName());
        }

        @Override
        public String getDescription() {
            return "packages";
        }
    }

    @Test
    void readingAndStoringKnowNothingOfPresenting() {
        noClasses()
                .that()
                .resideInAnyPackage("..io.read..", "..io.store..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..io.present..")
                .check(CLASSES);
    }

    @Test
    void whatShowsAResultReadsNoKeyOfItsDescription() {
        Set<String> getters = Set.of("text", "number", "integer", "flag", "child", "children", "numbers");
        noClasses()
                .that()
                .resideInAPackage("..io.present..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "a key is read",
                        call -> call.getTargetOwner().isEquivalentTo(Description.class)
                                && getters.contains(call.getName())))
                .check(CLASSES);
    }
}
