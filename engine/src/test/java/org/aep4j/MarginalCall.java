package org.aep4j;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A call of a factory of {@link Marginals} by name. An argument is a Double, another call, or a list of either. A call
 * in place of a model stands for the model of that one risk.
 */
record MarginalCall(String factory, List<Object> arguments) {
    private static final Pattern TOKEN = Pattern.compile("[\\w.+-]+|[()\\[\\]]");

    static List<java.lang.reflect.Method> factories() {
        return Arrays.stream(Marginals.class.getMethods())
                .filter(method -> Modifier.isStatic(method.getModifiers()))
                .toList();
    }

    /** Reads text such as {@code mixture([0.5, 0.5], [constant(0), lomax(2)])}. */
    static MarginalCall parse(String text) {
        return (MarginalCall) next(TOKEN.matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new)));
    }

    private static Object next(Deque<String> tokens) {
        String token = tokens.remove();
        if (token.equals("[")) {
            return until("]", tokens);
        }
        if ("(".equals(tokens.peek())) {
            tokens.remove();
            return new MarginalCall(token, until(")", tokens));
        }
        return Double.valueOf(token.replace("inf", "Infinity"));
    }

    private static List<Object> until(String closing, Deque<String> tokens) {
        List<Object> items = new ArrayList<>();
        while (!closing.equals(tokens.peek())) {
            items.add(next(tokens));
        }
        tokens.remove();
        return items;
    }

    /** Whether this calls that overload. */
    boolean calls(java.lang.reflect.Method method) {
        return method.getName().equals(factory) && method.getParameterCount() == arguments.size();
    }

    Marginal make() {
        java.lang.reflect.Method method = factories().stream()
                .filter(this::calls)
                .findFirst()
                .orElseThrow(() -> new AssertionError("Marginals has no factory for " + this));
        Object[] values = IntStream.range(0, arguments.size())
                .mapToObj(i -> convert(arguments.get(i), method.getParameterTypes()[i]))
                .toArray();
        try {
            return (Marginal) method.invoke(null, values);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new IllegalStateException(e);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object convert(Object argument, Class<?> type) {
        if (argument instanceof List<?> list) {
            return type == double[].class
                    ? list.stream().mapToDouble(Double.class::cast).toArray()
                    : list.stream().map(item -> convert(item, Object.class)).toList();
        }
        if (argument instanceof MarginalCall call) {
            return type == Model.class ? Model.sum(Copulas.independence(), call.make()) : call.make();
        }
        return type == int.class ? (Object) ((Double) argument).intValue() : argument;
    }

    /** The same call with one number replaced: an argument, or the first of a list. Any other argument is kept. */
    MarginalCall with(int index, double value) {
        List<Object> changed = new ArrayList<>(arguments);
        if (arguments.get(index) instanceof Double) {
            changed.set(index, value);
        } else if (arguments.get(index) instanceof List<?> list && list.get(0) instanceof Double) {
            List<Object> numbers = new ArrayList<>(list);
            numbers.set(0, value);
            changed.set(index, numbers);
        }
        return new MarginalCall(factory, changed);
    }

    @Override
    public String toString() {
        return arguments.stream().map(Object::toString).collect(Collectors.joining(", ", factory + "(", ")"));
    }
}
