package org.aep4j.formats.model;

import java.util.List;
import java.util.Optional;

/** What to write in place of a key that is another tool's or the trade's word, and no near spelling of ours. */
final class KeyAdvice {
    private record Entry(String family, String advice, List<String> keys) {}

    private static final List<Entry> ENTRIES = List.of(
            synonyms("poisson", "mean", "lambda", "mu", "rate"),
            synonyms("binomial", "n", "size", "trials"),
            synonyms("binomial", "p", "prob", "probability"),
            synonyms("bernoulli", "p", "prob", "probability"),
            synonyms("negativeBinomial", "mean", "mu"),
            synonyms("negativeBinomial", "size", "n", "r"),
            new Entry("negativeBinomial", "for R's and SciPy's p, give mean = size*(1 - p)/p.", List.of("p", "prob")),
            synonyms("inverseGaussian", "shape", "lambda"),
            synonyms("discrete", "weights", "p", "prob", "probs", "probabilities"),
            new Entry("empirical", "values in the model itself are {family: discrete}.", List.of("values")),
            new Entry("empirical", "name a sheet in the file, as in book.xlsx#Sheet name.", List.of("sheet")),
            synonyms("truncated", "min", "lower"),
            synonyms("truncated", "max", "upper"),
            synonyms("layer", "attachment", "deductible", "retention", "excess", "priority"),
            synonyms("spliced", "at", "threshold"),
            synonyms("gaussian", "tau", "kendall"));

    private static final List<String> LAYER_KEYS = List.of("attachment", "limit", "deductible", "retention");

    private KeyAdvice() {}

    private static Entry synonyms(String family, String ours, String... theirs) {
        return new Entry(family, "did you mean " + ours + "?", List.of(theirs));
    }

    /** A sentence, for a key in its normal form that the family does not take. */
    static Optional<String> of(String family, String key) {
        if (key.equals(RiskModels.COUNT)) {
            return Optional.of("only an entry of a model's marginals has a count.");
        }
        return ENTRIES.stream()
                .filter(entry -> entry.family.equals(family) && entry.keys.contains(key))
                .map(Entry::advice)
                .findFirst()
                .or(() -> LAYER_KEYS.contains(key)
                        ? Optional.of("a layer holds its marginal, as in {family: layer, limit: 5, of: {...}}.")
                        : Optional.empty());
    }
}
