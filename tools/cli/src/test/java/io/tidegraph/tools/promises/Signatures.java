package io.tidegraph.tools.promises;

import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what other packages can see of some types, as the lines of a {@link Listing}. */
final class Signatures {
    private static final Set<String> IMPLIED = Set.of("equals", "hashCode", "toString");

    final Set<String> lines = new TreeSet<>();

    /** Every class that the lines name. */
    final Set<Class<?>> mentioned = new HashSet<>();

    static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** Whether a method is abstract concerns only those who implement it, so only their types' lines say so. */
    void add(Class<?> type, boolean usersImplement) {
        String subject = name(type) + ": ";
        lines.add(subject + kind(type) + variables(type.getTypeParameters()));
        Stream.concat(Stream.ofNullable(type.getAnnotatedSuperclass()), Stream.of(type.getAnnotatedInterfaces()))
                .map(this::describe)
                .filter(parent -> !parent.matches("Object|Record|Enum<.*"))
                .forEach(parent -> lines.add(subject + "extends " + parent));
        visible(type.getDeclaredFields()).forEach(field -> lines.add(subject + describe(field)));
        visible(type.getDeclaredConstructors())
                .forEach(constructor -> lines.add(subject + modifiers(constructor) + "new" + parameters(constructor)));
        visible(type.getDeclaredMethods())
                .filter(method -> !IMPLIED.contains(method.getName()))
                .filter(method -> !(type.isEnum() && method.getName().matches("values|valueOf")))
                .forEach(method -> lines.add(subject + describe(method, usersImplement)));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static <T extends Member> Stream<T> visible(T[] members) {
        return Stream.of(members).filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static String kind(Class<?> type) {
        if (type.isEnum() || type.isRecord()) {
            return type.isEnum() ? "enum" : "record";
        }
        String sealed = type.isSealed() ? "sealed " : "";
        return type.isInterface()
                ? sealed + "interface"
                : sealed + words(type.getModifiers() & ~Modifier.PUBLIC) + "class";
    }

    private static String modifiers(Member member) {
        int kept = Modifier.PROTECTED | Modifier.STATIC | (member instanceof Field ? Modifier.FINAL : 0);
        boolean overridable = !Modifier.isFinal(member.getDeclaringClass().getModifiers());
        return words(member.getModifiers() & (kept | (overridable ? Modifier.FINAL : 0)));
    }

    private static String words(int modifiers) {
        return modifiers == 0 ? "" : Modifier.toString(modifiers) + " ";
    }

    private String describe(Field field) {
        if (field.isEnumConstant()) {
            return "constant " + field.getName();
        }
        // The compiler copies such a value into its users.
        boolean inlined = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        try {
            return modifiers(field) + describe(field.getAnnotatedType()) + " " + field.getName()
                    + (inlined ? " = " + field.get(null) : "");
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }

    private String describe(Method method, boolean usersImplement) {
        String variables = variables(method.getTypeParameters());
        return (usersImplement && Modifier.isAbstract(method.getModifiers()) ? "abstract " : "")
                + modifiers(method)
                + (variables.isEmpty() ? "" : variables + " ")
                + describe(method.getAnnotatedReturnType()) + " " + method.getName() + parameters(method);
    }

    private String parameters(Executable member) {
        String list = join(member.getAnnotatedParameterTypes(), ", ", this::describe);
        String thrown = join(member.getAnnotatedExceptionTypes(), ", ", this::describe);
        return "(" + (member.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : "<"
                        + join(
                                variables,
                                ", ",
                                variable -> variable.getName() + bounds(" extends ", variable.getAnnotatedBounds()))
                        + ">";
    }

    private String bounds(String keyword, AnnotatedType[] bounds) {
        String all = join(bounds, " & ", this::describe);
        return all.isEmpty() || all.equals("Object") ? "" : keyword + all;
    }

    private String describe(AnnotatedType type) {
        String nullable = type.isAnnotationPresent(Nullable.class) ? "?" : "";
        if (type instanceof AnnotatedArrayType array) {
            return describe(array.getAnnotatedGenericComponentType()) + "[]" + nullable;
        } else if (type instanceof AnnotatedWildcardType any) {
            return "*" + bounds(" super ", any.getAnnotatedLowerBounds())
                    + bounds(" extends ", any.getAnnotatedUpperBounds());
        } else if (type instanceof AnnotatedParameterizedType generic) {
            return name((Class<?>) ((ParameterizedType) type.getType()).getRawType()) + "<"
                    + join(generic.getAnnotatedActualTypeArguments(), ", ", this::describe) + ">" + nullable;
        }
        return (type.getType() instanceof Class<?> plain
                        ? name(plain)
                        : type.getType().getTypeName())
                + nullable;
    }

    private String name(Class<?> type) {
        mentioned.add(type);
        return type.getName()
                .replaceFirst("^(io\\.tidegraph\\.|java\\.([a-z]+\\.)+)", "")
                .replace('$', '.');
    }

    private static <T> String join(T[] parts, String separator, Function<T, String> text) {
        return Stream.of(parts).map(text).collect(Collectors.joining(separator));
    }
}
