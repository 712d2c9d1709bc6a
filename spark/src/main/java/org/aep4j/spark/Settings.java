package org.aep4j.spark;

import java.util.List;
import java.util.Map;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.formats.document.OptionValues;
import org.aep4j.formats.document.Spelling;

/** The command's options, from a map of their names without dashes. */
record Settings(Options options, Tail tail) {
    static final List<String> NAMES =
            List.of("method", "tol", "rtol", "levels", "nodes", "max-evaluations", "timeout", "seed", "tail");

    static Settings of(Map<String, String> given) {
        Options options = Options.defaults();
        Tail tail = Tail.UPPER;
        for (Map.Entry<String, String> entry : given.entrySet()) {
            String name = entry.getKey();
            String text = entry.getValue();
            switch (name) {
                case "method" -> options = options.withMethod(OptionValues.choice(name, text, Method.values()));
                case "levels" -> options = options.withLevels(OptionValues.smallCount(name, text));
                case "nodes" -> options = options.withNodes(OptionValues.count(name, text));
                case "max-evaluations" -> options = options.withMaxEvaluations(OptionValues.count(name, text));
                case "timeout" -> options = options.withTimeout(OptionValues.seconds(name, text));
                case "seed" -> options = options.withSeed(OptionValues.whole(name, text));
                case "tail" -> tail = OptionValues.choice(name, text, Tail.values());
                case "tol", "rtol" -> options = OptionValues.withAccuracy(options, given.get("tol"), given.get("rtol"));
                default ->
                    throw new InvalidInputException(name, "is no option; " + Spelling.advice(name, "options", NAMES));
            }
        }
        return new Settings(options, tail);
    }
}
