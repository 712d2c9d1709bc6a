package org.aep4j.formats.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Spelling;

/** A model's document in a few lines for people. */
final class ModelSummary {
    private static final int MOST_ITEMS = 10;

    private static final int MOST_MARGINALS = 200;

    private ModelSummary() {}

    static List<Map.Entry<String, String>> of(Field root, List<String> names, TableFields tables) {
        List<Map.Entry<String, String>> parts = new ArrayList<>();
        for (Node.Entry entry : ((Node.Mapping) tables.withoutEmbedded().node()).entries()) {
            String key = Spelling.normal(entry.key().text());
            if (key.equals("marginals")) {
                List<Field> marginals = root.required(key).items();
                for (int i = 0; i < Math.min(names.size(), MOST_MARGINALS); i++) {
                    String read = tables.summary(marginals.get(i));
                    String written = bare(marginals.get(i).node());
                    parts.add(Map.entry(names.get(i), read.isEmpty() ? written : written + " (" + read + ")"));
                }
                if (names.size() > MOST_MARGINALS) {
                    parts.add(Map.entry("marginals", "and " + (names.size() - MOST_MARGINALS) + " more"));
                }
            } else if (!key.equals("$schema")) {
                parts.add(Map.entry(entry.key().text(), bare(entry.value())));
            }
        }
        return parts;
    }

    private static String bare(Node node) {
        return node instanceof Node.Mapping map
                ? map.entries().stream()
                        .map(entry -> entry.key().text() + ": " + inline(entry.value()))
                        .collect(Collectors.joining(", "))
                : inline(node);
    }

    private static String inline(Node node) {
        if (node instanceof Node.Sequence list) {
            int more = list.items().size() - MOST_ITEMS;
            return list.items().stream()
                    .limit(MOST_ITEMS)
                    .map(ModelSummary::inline)
                    .collect(Collectors.joining(", ", "[", more > 0 ? " and " + more + " more]" : "]"));
        }
        return node instanceof Node.Scalar scalar ? scalar.text() : "{" + bare(node) + "}";
    }
}
