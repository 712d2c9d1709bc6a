package org.aep4j.formats.model;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.Model;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Spelling;

/** A model with some of its parameters, named by their paths, set to other values. Safe to share between threads. */
public final class ParameterOverrides {
    private static final int MODELS_KEPT = 16;
    private static final int MOST_WARNINGS = 10;

    /** The keys that hold words or an expression. All others hold a number. */
    private static final List<String> TEXTS = List.of(
            "aggregate",
            "family",
            "survival",
            "reflect",
            "drives",
            "repair",
            "net",
            "column",
            "weightcolumn",
            "yearcolumn",
            "name");

    private final ModelFile base;
    private final List<ParameterPath> parameterPaths = new ArrayList<>();
    private final LruCache models = new LruCache(MODELS_KEPT);
    private final List<String> baseWarnings;
    private final NavigableSet<String> warnings = new TreeSet<>();

    /**
     * Checks the paths.
     *
     * @throws InvalidInputException if one leads nowhere, or two lead to the same place
     */
    public ParameterOverrides(ModelFile base, List<String> paths) {
        this.base = base;
        this.baseWarnings = base.warnings();
        for (String path : paths) {
            ParameterPath parameterPath = ParameterPath.of(base.root().node(), path);
            if (parameterPath.withMirror().stream().anyMatch(parameterPaths::contains)) {
                throw new InvalidInputException(path, "sets a parameter that an earlier column sets too");
            }
            if (parameterPath.key().equals("file")) {
                throw new InvalidInputException(
                        path,
                        "cannot be set, since a model's files are fixed; put the tables into one file, and set column");
            }
            parameterPaths.add(parameterPath);
        }
        if (parameterPaths.stream()
                .noneMatch(parameterPath -> parameterPath.steps().contains("family"))) {
            IntStream.range(0, paths.size()).forEach(i -> requireKnownKey(paths.get(i), parameterPaths.get(i)));
        }
    }

    /** Refuses a misspelt key once, since it would fail every row alike. */
    private void requireKnownKey(String path, ParameterPath parameterPath) {
        try {
            base.edited(parameterPath.set(base.root().node(), "1"));
        } catch (BadFileException e) {
            if (e.problem().contains(Field.UNKNOWN_KEY)) {
                throw new InvalidInputException(path, "leads nowhere: " + e.problem());
            }
        }
    }

    /** Whether the path at this index takes a number. */
    public boolean takesNumber(int index) {
        ParameterPath path = parameterPaths.get(index);
        return !TEXTS.contains(path.key()) && !path.steps().contains("reflect");
    }

    /**
     * The model with these values, one for each path. An empty one leaves the model's own.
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
                for (ParameterPath parameterPath : values.get(i).isEmpty()
                        ? List.<ParameterPath>of()
                        : parameterPaths.get(i).withMirror()) {
                    node = parameterPath.set(node, values.get(i));
                }
            }
            ModelFile edited = base.edited(node);
            edited.warnings().forEach(this::warn);
            return edited.model();
        });
    }

    private synchronized void warn(String warning) {
        if (!baseWarnings.contains(warning) && warnings.add(warning) && warnings.size() > MOST_WARNINGS) {
            warnings.pollLast();
        }
    }

    /** Warnings that the models made so far have and the base model has not: the first few in the alphabet. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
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
