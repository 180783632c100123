package org.neurolane.internal.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.AccessFlags;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodSignature;
import java.lang.classfile.Signature;
import java.lang.classfile.attribute.SignatureAttribute;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A line for each public type and member. It reads class files, since reflection would need the optional ND4J. */
final class ApiListing {
    private static final Set<String> PACKAGES = Set.of("org.neurolane", "org.neurolane.io");

    private ApiListing() {}

    static List<String> lines() {
        return new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .withImportOption(location -> !location.contains("/org/neurolane/internal/"))
                        .importPackages("org.neurolane")
                        .stream()
                        .filter(type -> PACKAGES.contains(type.getPackageName()) && isVisible(type))
                        .flatMap(ApiListing::lines)
                        .toList();
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ApiListing::isVisible).orElse(true);
    }

    private static Stream<String> lines(JavaClass type) {
        ClassModel model = parse(type);
        String name = shortened(type.getName());
        String kind = type.isEnum()
                ? "enum"
                : type.isRecord()
                        ? "record"
                        : type.isInterface()
                                ? "interface"
                                : "class extends "
                                        + shortened(
                                                model.superclass().orElseThrow().asInternalName());
        String parents = model.interfaces().stream()
                .map(parent -> ", is " + shortened(parent.asInternalName()))
                .collect(Collectors.joining());
        Set<String> implied = type.isEnum() ? Set.of("values", "valueOf") : Set.of("equals", "hashCode", "toString");
        Stream<String> fields = model.fields().stream()
                .filter(field -> isOffered(field.flags()))
                .map(ApiListing::describe);
        Stream<String> methods = model.methods().stream()
                .filter(method -> isOffered(method.flags())
                        && !implied.contains(method.methodName().stringValue()))
                .map(ApiListing::describe);
        return Stream.concat(
                Stream.of(name + " " + kind + parents),
                Stream.concat(fields, methods).map(member -> name + "." + member));
    }

    private static ClassModel parse(JavaClass type) {
        try (InputStream in =
                ApiListing.class.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return ClassFile.of().parse(in.readAllBytes());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static boolean isOffered(AccessFlags flags) {
        return (flags.has(AccessFlag.PUBLIC) || flags.has(AccessFlag.PROTECTED)) && !flags.has(AccessFlag.SYNTHETIC);
    }

    private static String describe(FieldModel field) {
        Signature type = field.findAttribute(Attributes.signature())
                .map(SignatureAttribute::asTypeSignature)
                .orElse(Signature.of(field.fieldTypeSymbol()));
        return field.fieldName().stringValue() + (field.flags().has(AccessFlag.ENUM) ? "" : gives(type, field.flags()));
    }

    private static String describe(MethodModel method) {
        MethodSignature type = method.findAttribute(Attributes.signature())
                .map(SignatureAttribute::asMethodSignature)
                .orElse(MethodSignature.of(method.methodTypeSymbol()));
        String list = type.arguments().stream().map(ApiListing::name).collect(Collectors.joining(", "));
        String parameters =
                "(" + (method.flags().has(AccessFlag.VARARGS) ? list.replaceFirst("\\[]$", "...") : list) + ")";
        String name = method.methodName().stringValue();
        return name.equals("<init>") ? "new" + parameters : name + parameters + gives(type.result(), method.flags());
    }

    private static String gives(Signature type, AccessFlags flags) {
        return ": " + name(type) + (flags.has(AccessFlag.STATIC) ? ", static" : "");
    }

    private static String name(Signature type) {
        return switch (type) {
            case Signature.BaseTypeSig base ->
                ClassDesc.ofDescriptor(base.signatureString()).displayName();
            case Signature.ArrayTypeSig array -> name(array.componentSignature()) + "[]";
            case Signature.TypeVarSig variable -> variable.identifier();
            case Signature.ClassTypeSig named ->
                shortened(named.className())
                        + (named.typeArgs().isEmpty()
                                ? ""
                                : named.typeArgs().stream()
                                        .map(ApiListing::argument)
                                        .collect(Collectors.joining(", ", "<", ">")));
        };
    }

    private static String argument(Signature.TypeArg argument) {
        if (!(argument instanceof Signature.TypeArg.Bounded bounded)) {
            return "?";
        }
        String wildcard = switch (bounded.wildcardIndicator()) {
            case NONE -> "";
            case EXTENDS -> "? extends ";
            case SUPER -> "? super ";
        };
        return wildcard + name(bounded.boundType());
    }

    private static String shortened(String name) {
        return name.replaceAll("[/$]", ".").replaceFirst("^(org\\.neurolane\\.|java\\.([a-z]+\\.)+)", "");
    }
}
