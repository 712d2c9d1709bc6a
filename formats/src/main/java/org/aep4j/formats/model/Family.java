package org.aep4j.formats.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * One family of marginals or copulas in a model file. The reader, its messages, the family's part of
 * {@code docs/model.schema.json} and its tests all follow from this entry.
 *
 * @param description a sentence for the JSON Schema, which editors show
 * @param alternative a second parameterisation, if there is one. A file uses one or the other
 */
record Family<T>(
        String name,
        String description,
        Parameterisation<T> usual,
        @Nullable Parameterisation<T> alternative) {
    Family(String name, String description, Parameterisation<T> only) {
        this(name, description, only, null);
    }

    /**
     * Makes the marginal or copula that a map describes, such as {@code {family: lomax, shape: 1.8}}.
     *
     * @param commonKeys the keys that every family takes
     * @param refusedNames names that are no family, each with the reason to give
     */
    static <T> T read(Field map, List<Family<T>> families, List<String> commonKeys, Map<String, String> refusedNames) {
        List<String> names = families.stream().map(Family::name).toList();
        if (!map.has("family")) {
            Set<String> anyKey = new LinkedHashSet<>(commonKeys);
            families.forEach(family -> anyKey.addAll(family.keys()));
            map.allowOnly(List.copyOf(anyKey));
            throw map.refuse("family", "is missing; it must be one of " + String.join(", ", names));
        }
        Field field = map.required("family");
        String name = Spelling.normal(field.text());
        String reason = refusedNames.get(name);
        if (reason != null) {
            throw field.refuse(reason);
        }
        if (!names.contains(name)) {
            throw field.refuse(
                    "is the unknown " + Spelling.quote(field.text()) + "; " + Spelling.advice(name, "families", names));
        }
        return families.get(names.indexOf(name)).make(map, commonKeys);
    }

    /** The keys of both parameterisations, each once. */
    List<String> keys() {
        List<String> keys = usual.keys();
        if (alternative != null) {
            keys.addAll(alternative.keysNotIn(usual));
        }
        return keys;
    }

    private T make(Field map, List<String> commonKeys) {
        List<String> keys = keys();
        keys.addAll(commonKeys);
        map.allowOnly(keys);
        try {
            return parameterisationOf(map).reader().apply(map);
        } catch (InvalidInputException e) {
            throw map.refuse(e.field(), e.problem());
        }
    }

    /** The parameterisation whose own keys the map has. Refuses a mix of both, or neither. */
    private Parameterisation<T> parameterisationOf(Field map) {
        if (alternative == null) {
            return usual;
        }
        List<String> first = usual.keysNotIn(alternative);
        List<String> second = alternative.keysNotIn(usual);
        boolean hasFirst = first.stream().anyMatch(map::has);
        if (hasFirst == second.stream().anyMatch(map::has)) {
            List<String> given = Stream.concat(first.stream(), second.stream())
                    .filter(map::has)
                    .toList();
            throw map.refuse("must have either " + String.join(" and ", first) + (first.size() > 1 ? ", or " : " or ")
                    + String.join(" and ", second) + ", but has "
                    + (hasFirst ? String.join(" and ", given) : "neither"));
        }
        return hasFirst ? usual : alternative;
    }
}
