package org.aep4j.formats.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.Model;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Spelling;

/** A model with some of its parameters, named by their paths, set to other values. Safe to share between threads. */
public final class Variants {
    private static final int MODELS_KEPT = 16;

    /** These hold words or an expression, and all others a number. */
    private static final List<String> TEXTS = List.of("aggregate", "family", "survival", "name");

    private final ModelFile base;
    private final List<Place> places = new ArrayList<>();
    private final Memo models = new Memo(MODELS_KEPT);

    /**
     * Checks the paths.
     *
     * @throws InvalidInputException if one leads nowhere, or two lead to the same place
     */
    public Variants(ModelFile base, List<String> paths) {
        this.base = base;
        for (String path : paths) {
            Place place = Place.of(base.root().node(), path);
            if (place.withMirror().stream().anyMatch(places::contains)) {
                throw new InvalidInputException(path, "sets a parameter that an earlier column sets too");
            }
            places.add(place);
        }
        if (places.stream().noneMatch(place -> place.steps().contains("family"))) {
            IntStream.range(0, paths.size()).forEach(i -> requireKnownKey(paths.get(i), places.get(i)));
        }
    }

    /** A misspelt key would fail every row alike. */
    private void requireKnownKey(String path, Place place) {
        try {
            base.variant(place.set(base.root().node(), "1"));
        } catch (BadFileException e) {
            if (e.problem().contains(Field.UNKNOWN_KEY)) {
                throw new InvalidInputException(path, "leads nowhere: " + e.problem());
            }
        }
    }

    /** Whether the path at this index takes a number. */
    public boolean takesNumber(int index) {
        List<String> steps = places.get(index).steps();
        return !TEXTS.contains(steps.get(steps.size() - 1));
    }

    /**
     * There is one value for each path. An empty one leaves the model's own.
     *
     * @throws BadFileException if the model is then not valid
     */
    public Model with(List<String> values) {
        if (values.stream().allMatch(String::isEmpty)) {
            return base.model();
        }
        return models.get(values, Model.class, () -> {
            Node node = base.root().node();
            for (int i = 0; i < values.size(); i++) {
                for (Place place : values.get(i).isEmpty()
                        ? List.<Place>of()
                        : places.get(i).withMirror()) {
                    node = place.set(node, values.get(i));
                }
            }
            return base.variant(node);
        });
    }

    /** Whether a word is a key anywhere in the model, so that a column of that name is surely meant as a parameter. */
    public static boolean isKey(ModelFile file, String word) {
        return isKey(file.root().node(), Spelling.normal(word));
    }

    private static boolean isKey(Node node, String word) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().anyMatch(item -> isKey(item, word));
        }
        return node instanceof Node.Mapping map
                && map.entries().stream()
                        .anyMatch(entry -> (Spelling.normal(entry.key().text()).equals(word) && !word.equals("name"))
                                || isKey(entry.value(), word));
    }
}
