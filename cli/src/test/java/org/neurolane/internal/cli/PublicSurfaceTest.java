package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neurolane.internal.engine.data.Text;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** What users may rely on is listed in two files. A line is added to them on purpose, and never leaves them. */
class PublicSurfaceTest {
    private static final Path LISTS = Cli.ROOT.resolve("cli/src/test/resources/org/neurolane/internal/cli");
    private static final Set<String> PACKAGES = Set.of("org.neurolane", "org.neurolane.io");
    private static final List<String> SIGNATURES = signatures();

    @Test
    void theLibraryIsAsListed() throws IOException {
        assertListed(
                "api.txt",
                SIGNATURES.stream().filter(line -> !line.contains("internal.")).toList());
    }

    @Test
    void theCommandsAreAsListed() throws IOException {
        List<String> lines = new ArrayList<>();
        Commands.all().forEach((name, type) -> lines.addAll(arguments(name, new CommandLine(type).getCommandSpec())));
        assertListed("commands.txt", lines);
    }

    /** These are how org.neurolane.io reaches the engine. The Javadoc hides them. */
    @Test
    void internalTypesShowOnlyInTheHiddenMembers() {
        assertThat(SIGNATURES.stream()
                        .filter(line -> line.contains("internal."))
                        .map(line -> line.substring(0, line.indexOf('('))))
                .containsExactlyInAnyOrder(
                        "Bands.job",
                        "Bands.resources",
                        "BandsResult.of",
                        "Decoding.resources",
                        "Decoding.settings",
                        "DecodingResult.contents",
                        "DecodingResult.of",
                        "Rsa.job",
                        "Rsa.resources",
                        "RsaResult.of",
                        "TrainedModel.contents",
                        "TrainedModel.new");
    }

    private static void assertListed(String file, List<String> found) throws IOException {
        List<String> listed = Files.readAllLines(LISTS.resolve(file)).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(missing(listed, found))
                .as("Users rely on these lines of %s. Bring them back", file)
                .isEmpty();
        assertThat(missing(found, listed))
                .as("Make these internal, or add them to %s to keep them for good", file)
                .isEmpty();
    }

    private static String missing(List<String> wanted, List<String> present) {
        return wanted.stream()
                .filter(line -> !present.contains(line))
                .sorted()
                .map(line -> "\n" + line)
                .collect(Collectors.joining());
    }

    private static List<String> signatures() {
        return new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .withImportOption(location -> !location.contains("/org/neurolane/internal/"))
                        .importPackages("org.neurolane")
                        .stream()
                        .filter(type -> PACKAGES.contains(type.getPackageName()))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(PublicSurfaceTest::isVisible)
                        .flatMap(PublicSurfaceTest::signatures)
                        .toList();
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> signatures(Class<?> type) {
        String kind = type.isEnum()
                ? "enum"
                : type.isRecord()
                        ? "record"
                        : type.isInterface() ? "interface" : "class extends " + name(type.getGenericSuperclass());
        String parents = Arrays.stream(type.getGenericInterfaces())
                .map(parent -> ", is " + name(parent))
                .collect(Collectors.joining());
        Stream<String> fields = Arrays.stream(type.getDeclaredFields())
                .filter(PublicSurfaceTest::isOffered)
                .map(field -> field.getName()
                        + (field.isEnumConstant() ? "" : ": " + name(field.getGenericType()) + staticMark(field)));
        Stream<String> constructors = Arrays.stream(type.getDeclaredConstructors())
                .filter(PublicSurfaceTest::isOffered)
                .map(constructor -> "new" + parameters(constructor));
        Stream<String> methods = Arrays.stream(type.getDeclaredMethods())
                .filter(method -> isOffered(method) && !isImplied(method))
                .map(method -> method.getName() + parameters(method) + ": " + name(method.getGenericReturnType())
                        + staticMark(method));
        return Stream.concat(
                Stream.of(name(type) + " " + kind + parents),
                Stream.of(fields, constructors, methods)
                        .flatMap(members -> members)
                        .map(member -> name(type) + "." + member));
    }

    private static boolean isOffered(Member member) {
        return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0 && !member.isSynthetic();
    }

    /** What every enum or record has. */
    private static boolean isImplied(Method method) {
        return method.getDeclaringClass().isEnum()
                ? Set.of("values", "valueOf").contains(method.getName())
                : Set.of("equals", "hashCode", "toString").contains(method.getName());
    }

    private static String staticMark(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? ", static" : "";
    }

    private static String parameters(Executable member) {
        String list = Arrays.stream(member.getGenericParameterTypes())
                .map(PublicSurfaceTest::name)
                .collect(Collectors.joining(", "));
        return "(" + (member.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
    }

    private static String name(Type type) {
        return type.getTypeName()
                .replaceAll("org\\.neurolane\\.|java\\.([a-z]+\\.)+", "")
                .replace('$', '.');
    }

    /** A line for the command, for each flag and positional argument, and for each word that one of them accepts. */
    private static List<String> arguments(String command, CommandSpec spec) {
        List<String> lines = new ArrayList<>(List.of(command));
        spec.positionalParameters().forEach(positional -> lines.add(command + " " + positional.paramLabel()));
        spec.options().forEach(option -> {
            for (String flag : option.names()) {
                lines.add(command + " " + flag);
                choices(option).forEach(choice -> lines.add(command + " " + flag + " " + choice));
            }
        });
        return lines;
    }

    private static Stream<String> choices(ArgSpec argument) {
        return Arrays.stream(argument.auxiliaryTypes())
                .filter(Class::isEnum)
                .flatMap(type -> Arrays.stream(type.getEnumConstants()))
                .map(constant -> Text.spelling((Enum<?>) constant));
    }
}
