package org.aep4j.formats.model;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aep4j.Copula;
import org.aep4j.formats.document.Names;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.model.Parameter.Definition;
import org.aep4j.formats.model.Parameter.Domain;
import org.aep4j.formats.model.Parameter.Interval;

/** Writes the JSON Schema's two lists of families from the reader's tables. The rest of the schema is kept as it is. */
final class SchemaWriter {
    static final List<Family<Copula>> COPULAS = CopulaFamilies.all(new ArrayFields(Names.ofFactors(), new LruCache(1)));

    private SchemaWriter() {}

    static String withCurrentFamilies(String schema) {
        return replace(
                replace(schema, "entry", List.of("name", "count"), MarginalFamilies.ALL),
                "copula",
                List.of("survival", "reflect", "drives"),
                COPULAS);
    }

    /** Replaces the items of {@code $defs/<definition>/oneOf}, which it finds by their indentation. */
    private static String replace(
            String schema, String definition, List<String> commonKeys, List<? extends Family<?>> families) {
        String opening = "\n      \"oneOf\": [\n";
        int start = schema.indexOf(opening, schema.indexOf("\n    " + quote(definition) + ": {\n")) + opening.length();
        String items =
                families.stream().map(family -> entry(family, commonKeys)).collect(Collectors.joining(",\n"));
        return schema.substring(0, start)
                + items.indent(8).stripTrailing()
                + schema.substring(schema.indexOf("\n      ]", start));
    }

    private static String entry(Family<?> family, List<String> commonKeys) {
        List<? extends Parameterisation<?>> all = family.parameterisations();
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put("family", "{\"const\": " + quote(family.name()) + "}");
        commonKeys.forEach(key -> properties.put(key, "true"));
        all.stream()
                .flatMap(one -> one.parameters().stream())
                .forEach(parameter -> properties.put(parameter.key(), domain(parameter.domain())));
        List<String> shared = family.keys();
        shared.removeAll(family.distinguishing(shared));
        List<String> required = required(all.get(0), shared);
        List<String> members = new ArrayList<>();
        members.add("\"description\": " + quote(family.description()));
        members.add(block(
                "\"properties\": {",
                properties.entrySet().stream().map(property -> quote(property.getKey()) + ": " + property.getValue()),
                "}"));
        members.add("\"additionalProperties\": false");
        if (!required.isEmpty()) {
            members.add("\"required\": " + list(required));
        }
        if (all.size() > 1) {
            members.add(block("\"oneOf\": [", all.stream().map(one -> only(one, family)), "]"));
        }
        return block("{", members.stream(), "}");
    }

    /** Those of the keys that have no default. */
    private static List<String> required(Parameterisation<?> parameterisation, List<String> keys) {
        return parameterisation.parameters().stream()
                .filter(parameter -> parameter.defaultValue().isEmpty() && keys.contains(parameter.key()))
                .map(Parameter::key)
                .toList();
    }

    /** Requires the keys that tell one parameterisation from the others, and forbids those that it lacks. */
    private static String only(Parameterisation<?> one, Family<?> family) {
        String forbidden = family.keys().stream()
                .filter(key -> !one.keys().contains(key))
                .map(key -> quote(key) + ": false")
                .collect(Collectors.joining(", "));
        List<String> required = required(one, family.distinguishing(one.keys()));
        return "{\"required\": " + list(required) + ", \"properties\": {" + forbidden + "}}";
    }

    private static String domain(Domain domain) {
        if (!(domain instanceof Interval interval)) {
            return reference(((Definition) domain).name());
        }
        if (interval.equals(Interval.POSITIVE) || interval.equals(Interval.FINITE)) {
            return reference(interval.equals(Interval.POSITIVE) ? "positive" : "finite");
        }
        return "{\"type\": " + quote(interval.whole() ? "integer" : "number")
                + end(interval.minOpen() ? "exclusiveMinimum" : "minimum", interval.min())
                + end(interval.maxOpen() ? "exclusiveMaximum" : "maximum", interval.max())
                + "}";
    }

    private static String end(String keyword, double value) {
        return Double.isInfinite(value) ? "" : ", " + quote(keyword) + ": " + Numbers.format(value);
    }

    private static String reference(String definition) {
        return "{\"$ref\": \"#/$defs/" + definition + "\"}";
    }

    private static String block(String opening, Stream<String> items, String closing) {
        return opening + "\n" + items.collect(Collectors.joining(",\n")).indent(2) + closing;
    }

    private static String list(List<String> keys) {
        return keys.stream().map(SchemaWriter::quote).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String quote(String text) {
        return TextNode.valueOf(text).toString();
    }
}
