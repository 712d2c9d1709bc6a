package org.aep4j.internal.recipe;

import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.Aggregate;
import org.aep4j.Copulas;
import org.aep4j.Marginals;
import org.aep4j.Model;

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
        if (argument instanceof double[][] matrix) {
            return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        }
        return argument instanceof List<?> list
                ? new ArrayList<>(list.stream().map(Recipe::copy).toList())
                : Made.portable(argument);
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
