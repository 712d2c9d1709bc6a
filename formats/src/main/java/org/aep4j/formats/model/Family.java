package org.aep4j.formats.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Spelling;

/**
 * One family of marginals or copulas in a model file. The reader, its messages, the family's part of
 * {@code docs/model.schema.json} and its tests all follow from this entry.
 *
 * @param description a sentence for the JSON Schema, which editors show
 * @param parameterisations the ways to state a member, of which a file uses one. None has all the keys of another
 */
record Family<T>(String name, String description, List<Parameterisation<T>> parameterisations) {
    @SafeVarargs
    @SuppressWarnings("varargs") // List.of only reads the array.
    Family(String name, String description, Parameterisation<T>... parameterisations) {
        this(name, description, List.of(parameterisations));
    }

    /**
     * Makes the marginal or copula that a map describes, such as {@code {family: lomax, shape: 1.8}}.
     *
     * @param commonKeys the keys that every family takes
     * @param refusedNames names that are no family, each with the reason to give
     */
    static <T> T read(Field map, List<Family<T>> families, List<String> commonKeys, Map<String, String> refusedNames) {
        if (!map.has("family")) {
            Set<String> anyKey = new LinkedHashSet<>(commonKeys);
            families.forEach(family -> anyKey.addAll(family.keys()));
            map.allowOnly(List.copyOf(anyKey));
            throw map.refuse("family", "is missing; it must be one of " + String.join(", ", names(families)));
        }
        Field field = map.required("family");
        for (Family<T> family : families) {
            if (Spelling.same(field.text(), family.name)) {
                return family.make(map, commonKeys);
            }
        }
        String name = Spelling.normal(field.text());
        throw field.refuse(refusedNames.getOrDefault(
                name,
                "is the unknown " + Spelling.quote(field.text()) + "; "
                        + Spelling.advice(name, "families", names(families))));
    }

    private static List<String> names(List<? extends Family<?>> families) {
        return families.stream().map(Family::name).toList();
    }

    /** The keys of all the parameterisations, each once. */
    List<String> keys() {
        Set<String> keys = new LinkedHashSet<>();
        for (Parameterisation<T> parameterisation : parameterisations) {
            keys.addAll(parameterisation.keys());
        }
        return new ArrayList<>(keys);
    }

    /** Those of the keys that some parameterisation lacks, so that they tell one from another. */
    List<String> distinguishing(List<String> keys) {
        return keys.stream()
                .filter(key ->
                        parameterisations.stream().anyMatch(one -> !one.keys().contains(key)))
                .toList();
    }

    /** Whether one parameterisation has both keys. */
    boolean takesTogether(String key, String other) {
        return parameterisations.stream().anyMatch(one -> one.keys().containsAll(List.of(key, other)));
    }

    private T make(Field map, List<String> commonKeys) {
        List<String> keys = keys();
        keys.addAll(commonKeys);
        map.allowOnly(keys, unknown -> KeyAdvice.of(name, unknown));
        try {
            return parameterisationOf(map).reader().apply(map);
        } catch (InvalidInputException e) {
            throw map.refuse(e.field(), e.problem());
        }
    }

    /** The one parameterisation that has all the map's keys. Refuses a mix of them, or too few keys to tell. */
    private Parameterisation<T> parameterisationOf(Field map) {
        if (parameterisations.size() == 1) {
            return parameterisations.get(0);
        }
        List<String> present = keys();
        present.removeIf(key -> !map.has(key));
        List<Parameterisation<T>> fitting = new ArrayList<>(parameterisations);
        fitting.removeIf(one -> !one.keys().containsAll(present));
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        List<String> given = distinguishing(present);
        String found = given.isEmpty()
                ? parameterisations.size() == 2 ? "neither" : "none of them"
                : (fitting.isEmpty() ? "" : "only ") + String.join(" and ", given);
        throw map.refuse("must have either " + choices() + ", but has " + found);
    }

    /** Such as "theta or tau", or "meanlog and sdlog, or mean and sd". */
    private String choices() {
        List<String> choices = parameterisations.stream()
                .map(one -> String.join(" and ", distinguishing(one.keys())))
                .toList();
        return String.join(choices.stream().anyMatch(choice -> choice.contains(" ")) ? ", or " : " or ", choices);
    }
}
