package org.aep4j.internal.recipe;

import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.aep4j.Aggregate;
import org.aep4j.Copulas;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.jspecify.annotations.Nullable;

/**
 * A call of a public factory, which is made again when it is read. The API only grows, so a stored model outlives any
 * change inside the engine, and is checked as a new one is. This class's name and fields are the stored format.
 */
public final class Recipe implements Serializable {
    private static final long serialVersionUID = 1;

    /** No other class can be called from a stream. */
    private static final List<Class<?>> OWNERS = List.of(Marginals.class, Copulas.class, Aggregate.class, Model.class);

    private final String owner;
    private final String factory;

    @SuppressWarnings("serial") // A user's own part may not be serialisable, and the stream then says which.
    private final Object[] arguments;

    private Recipe(String owner, String factory, Object[] arguments) {
        this.owner = owner;
        this.factory = factory;
        this.arguments = arguments;
    }

    /** Copies the arguments, so that the caller may go on to change them. */
    public static Recipe of(Class<?> owner, String factory, Object... arguments) {
        return new Recipe(
                owner.getSimpleName(),
                factory,
                Arrays.stream(arguments).map(Recipe::copy).toArray());
    }

    private static Object copy(Object argument) {
        if (argument instanceof double[] vector) {
            return vector.clone();
        }
        if (argument instanceof int[] positions) {
            return positions.clone();
        }
        if (argument instanceof double[][] matrix) {
            return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        }
        return argument instanceof List<?> list
                ? new ArrayList<>(list.stream().map(Recipe::copy).toList())
                : RecipeHolder.storedForm(argument);
    }

    /** Makes the call, after those among its arguments. An object stream does this by itself, from the inside out. */
    public <T> T make(Class<T> type) {
        return type.cast(make());
    }

    private Object make() {
        try {
            return new Recipe(
                            owner,
                            factory,
                            Arrays.stream(arguments).map(Recipe::made).toArray())
                    .readResolve();
        } catch (ObjectStreamException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static Object made(Object argument) {
        if (argument instanceof List<?> list) {
            return list.stream().map(Recipe::made).toList();
        }
        return argument instanceof Recipe recipe ? recipe.make() : argument;
    }

    /** Whether this or a call among its arguments is of one of these factories. It does not look into a model. */
    public boolean calls(Set<String> factories) {
        return factories.contains(factory)
                || (!owner.equals(Model.class.getSimpleName())
                        && Arrays.stream(arguments).anyMatch(argument -> calls(argument, factories)));
    }

    private static boolean calls(Object argument, Set<String> factories) {
        return argument instanceof List<?> list
                ? list.stream().anyMatch(item -> calls(item, factories))
                : argument instanceof Recipe recipe && recipe.calls(factories);
    }

    /** Equal recipes make objects with the same bits. A user's own part equals only itself. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Recipe that
                && owner.equals(that.owner)
                && factory.equals(that.factory)
                && same(arguments, that.arguments);
    }

    private static boolean same(Object one, Object other) {
        if (one instanceof List<?> list && other instanceof List<?> others) {
            return same(list.toArray(), others.toArray());
        }
        if (one instanceof Object[] array && other instanceof Object[] others) {
            return array.length == others.length
                    && IntStream.range(0, array.length).allMatch(i -> same(array[i], others[i]));
        }
        return one == other || (isValue(one) && Objects.deepEquals(one, other));
    }

    private static boolean isValue(Object argument) {
        return argument instanceof Number
                || argument instanceof String
                || argument instanceof double[]
                || argument instanceof int[]
                || argument instanceof Recipe;
    }

    @Override
    public int hashCode() {
        return 31 * factory.hashCode() + hash(arguments);
    }

    private static int hash(Object argument) {
        if (argument instanceof List<?> list) {
            return hash(list.toArray());
        }
        if (argument instanceof Object[] array) {
            return Arrays.hashCode(Arrays.stream(array).mapToInt(Recipe::hash).toArray());
        }
        return isValue(argument) ? Arrays.deepHashCode(new Object[] {argument}) : System.identityHashCode(argument);
    }

    private Object readResolve() throws ObjectStreamException {
        java.lang.reflect.Method method = OWNERS.stream()
                .filter(type -> type.getSimpleName().equals(owner))
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(this::fits)
                .findFirst()
                .orElseThrow(() -> new InvalidObjectException("this version of aep4j has no " + owner + "." + factory));
        try {
            return method.invoke(null, arguments);
        } catch (ReflectiveOperationException e) {
            InvalidObjectException invalid = new InvalidObjectException("a stored model is not valid: " + e.getCause());
            invalid.initCause(e);
            throw invalid;
        }
    }

    private boolean fits(java.lang.reflect.Method method) {
        Class<?>[] types = MethodType.methodType(void.class, method.getParameterTypes())
                .wrap()
                .parameterArray();
        return Modifier.isStatic(method.getModifiers())
                && method.getName().equals(factory)
                && types.length == arguments.length
                && IntStream.range(0, types.length).allMatch(i -> types[i].isInstance(arguments[i]));
    }
}
