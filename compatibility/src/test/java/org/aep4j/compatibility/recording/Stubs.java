package org.aep4j.compatibility.recording;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a public type as Java source that has its signatures and nothing else. */
final class Stubs {
    private static final String BODY = " { throw null; }";
    private static final int ACCESS = Modifier.PUBLIC | Modifier.PROTECTED;

    private final String packageName;

    private Stubs(String packageName) {
        this.packageName = packageName;
    }

    static String of(Class<?> type) {
        return "package " + type.getPackageName() + ";\n\n" + new Stubs(type.getPackageName()).declaration(type);
    }

    private String declaration(Class<?> type) {
        List<String> members = new ArrayList<>();
        if (type.isEnum()) {
            members.add(joined(
                    "", Arrays.stream(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name()), ";"));
        }
        visible(type.getDeclaredFields())
                .filter(field -> !field.isEnumConstant())
                .map(this::field)
                .forEach(members::add);
        List<String> constructors =
                visible(type.getDeclaredConstructors()).map(this::executable).toList();
        members.addAll(constructors);
        if (constructors.isEmpty() && !type.isInterface() && !type.isEnum()) {
            members.add("private " + type.getSimpleName() + "() {}");
        }
        visible(type.getDeclaredMethods())
                .filter(method -> !(type.isEnum() && method.getName().matches("values|valueOf")))
                .map(this::executable)
                .forEach(members::add);
        Arrays.stream(type.getDeclaredClasses())
                .filter(nested -> (nested.getModifiers() & ACCESS) != 0)
                .sorted(Comparator.comparing(Class::getName))
                .map(this::declaration)
                .forEach(members::add);
        return header(type) + " {\n" + String.join("\n", members).indent(4) + "}\n";
    }

    private static <T extends Member> Stream<T> visible(T[] members) {
        return Arrays.stream(members)
                .filter(member -> (member.getModifiers() & ACCESS) != 0 && !member.isSynthetic())
                .sorted(Comparator.comparing(Member::getName).thenComparing(Object::toString));
    }

    private String header(Class<?> type) {
        boolean isPlain = !type.isInterface() && !type.isEnum() && !type.isRecord();
        String kind = isPlain ? " class " : type.isEnum() ? " enum " : type.isRecord() ? " record " : " interface ";
        String header = (type.isAnnotationPresent(FunctionalInterface.class) ? "@FunctionalInterface\n" : "")
                + Modifier.toString(type.getModifiers() & (isPlain ? Modifier.classModifiers() : ACCESS))
                + kind
                + type.getSimpleName()
                + variables(type.getTypeParameters());
        if (type.isRecord()) {
            header += "("
                    + joined(
                            "",
                            Arrays.stream(type.getRecordComponents())
                                    .map(part -> name(part.getGenericType()) + " " + part.getName()),
                            "")
                    + ")";
        } else if (isPlain && type.getSuperclass() != Object.class) {
            header += " extends " + name(type.getGenericSuperclass());
        }
        return header + names(type.isInterface() ? " extends " : " implements ", type.getGenericInterfaces());
    }

    private String field(Field field) {
        String zero =
                field.getType() == boolean.class ? "false" : field.getType().isPrimitive() ? "0" : "null";
        return Modifier.toString(field.getModifiers()) + " " + name(field.getGenericType()) + " " + field.getName()
                + " = " + zero + ";";
    }

    private String executable(Executable member) {
        Class<?> owner = member.getDeclaringClass();
        if (member instanceof Constructor<?> && owner.isRecord() && isCanonical(member)) {
            return "public " + owner.getSimpleName() + " {}";
        }
        int modifiers = member.getModifiers() & (ACCESS | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT);
        String start =
                Modifier.toString(modifiers) + (member instanceof Method method && method.isDefault() ? " default" : "")
                        + variables(member.getTypeParameters()) + " "
                        + (member instanceof Method method
                                ? name(method.getGenericReturnType()) + " " + method.getName()
                                : owner.getSimpleName());
        Type[] types = member.getGenericParameterTypes();
        String parameters = joined("", IntStream.range(0, types.length).mapToObj(i -> name(types[i]) + " p" + i), "");
        return start + "(" + (member.isVarArgs() ? parameters.replaceFirst("\\[]( p\\d+)$", "...$1") : parameters) + ")"
                + names(" throws ", member.getGenericExceptionTypes()) + (Modifier.isAbstract(modifiers) ? ";" : BODY);
    }

    private static boolean isCanonical(Executable constructor) {
        return Arrays.equals(
                constructor.getParameterTypes(),
                Arrays.stream(constructor.getDeclaringClass().getRecordComponents())
                        .map(part -> part.getType())
                        .toArray());
    }

    private String variables(TypeVariable<?>[] variables) {
        return joined(
                " <",
                Arrays.stream(variables)
                        .map(variable -> variable.getName()
                                + names(" extends ", variable.getBounds()).replace(", ", " & ")),
                variables.length == 0 ? "" : ">");
    }

    private String names(String keyword, Type[] types) {
        return joined(keyword, Arrays.stream(types).map(this::name), "");
    }

    /** Without the prefix if there are no parts. */
    private static String joined(String prefix, Stream<String> parts, String suffix) {
        String text = parts.collect(Collectors.joining(", "));
        return (text.isEmpty() ? "" : prefix) + text + suffix;
    }

    private String name(Type type) {
        return type.getTypeName()
                .replaceAll("\\b(java\\.lang|" + packageName + ")\\.(?=[A-Z])", "")
                .replace('$', '.');
    }
}
