package org.aep4j.formats.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Spelling;

/** One family of marginals or copulas in a model file: its name, its parameters, and how to make a member. */
record Family<T>(String name, List<String> parameters, Function<Field, T> factory) {
    /**
     * Makes what the map describes.
     *
     * @param commonKeys the keys that every family takes
     * @param explained names that are refused with a reason of their own
     */
    static <T> T read(Field map, List<Family<T>> families, List<String> commonKeys, Map<String, String> explained) {
        List<String> names = families.stream().map(Family::name).toList();
        if (!map.has("family")) {
            Set<String> anyKey = new LinkedHashSet<>(commonKeys);
            families.forEach(family -> anyKey.addAll(family.parameters()));
            map.allowOnly(List.copyOf(anyKey));
            throw map.refuse("family", "is missing; it must be one of " + String.join(", ", names));
        }
        Field field = map.required("family");
        String name = Spelling.normal(field.text());
        String reason = explained.get(name);
        if (reason != null) {
            throw field.refuse(reason);
        }
        if (!names.contains(name)) {
            throw field.refuse(
                    "is the unknown " + Spelling.quote(field.text()) + "; " + Spelling.advice(name, "families", names));
        }
        return families.get(names.indexOf(name)).make(map, commonKeys);
    }

    private T make(Field map, List<String> commonKeys) {
        List<String> keys = new ArrayList<>(parameters);
        keys.addAll(commonKeys);
        map.allowOnly(keys);
        try {
            return factory.apply(map);
        } catch (InvalidInputException e) {
            throw map.refuse(e.field(), e.problem());
        }
    }

    /** Whether the map has the first of two ways to state a member. Refuses a mix of both, or neither. */
    static boolean usesFirst(Field map, List<String> first, List<String> second) {
        boolean hasFirst = first.stream().anyMatch(map::has);
        if (hasFirst == second.stream().anyMatch(map::has)) {
            List<String> given = Stream.concat(first.stream(), second.stream())
                    .filter(map::has)
                    .toList();
            throw map.refuse("must have either " + String.join(" and ", first) + (first.size() > 1 ? ", or " : " or ")
                    + String.join(" and ", second) + ", but has "
                    + (hasFirst ? String.join(" and ", given) : "neither"));
        }
        return hasFirst;
    }
}
