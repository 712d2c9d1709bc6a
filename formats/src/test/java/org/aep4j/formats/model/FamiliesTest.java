package org.aep4j.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.model.Parameter.Definition;
import org.aep4j.formats.model.Parameter.Interval;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks each entry of the reader's tables against the engine and the JSON Schema. A new entry needs no edit here. */
class FamiliesTest {
    private static final String MARGINAL = "{marginals: [{%s}]}";
    private static final String COPULA =
            "{marginals: [{family: lomax, shape: 1}, {family: lomax, shape: 2}], copula: {%s}}";

    /** A value of each of the schema's definitions that a parameter refers to. */
    private static final Map<String, String> DEFINED_VALUES = Map.ofEntries(
            Map.entry("correlation", "0.3"),
            Map.entry("loadings", "[0.3, 0.4]"),
            Map.entry("repair", "nearest"),
            Map.entry("weights", "[1]"),
            Map.entry("values", "[2]"),
            Map.entry("relativeWeights", "[3]"),
            Map.entry("marginals", "[{family: lomax, shape: 2}]"),
            Map.entry("marginal", "{family: normal, mean: 0, sd: 2}"),
            Map.entry("frequency", "{family: poisson, mean: 2}"),
            Map.entry("entries", "[{family: lomax, shape: 2}]"),
            Map.entry("copula", "{family: independence}"),
            Map.entry("aggregate", "x1^2"),
            Map.entry("lowerBound", "1"),
            Map.entry("upperBound", "inf"),
            Map.entry("limit", "2"),
            Map.entry("flag", "true"));

    private static Schema schema;

    /** One parameterisation of a family, with the model that it stands in and its path there. */
    record Entry(String template, String path, String family, Parameterisation<?> parameterisation) {
        String model(Map<String, String> values) {
            return template.formatted(values.entrySet().stream()
                    .map(value -> ", " + value.getKey() + ": " + value.getValue())
                    .collect(Collectors.joining("", "family: " + family, "")));
        }

        /** Random values from the domains, drawn until they also meet any joint condition, such as min below max. */
        Map<String, String> validValues() {
            SplittableRandom random = new SplittableRandom(1);
            Throwable refusal = null;
            for (int attempt = 0; attempt < 100; attempt++) {
                Map<String, String> values = new HashMap<>();
                parameterisation
                        .parameters()
                        .forEach(parameter -> values.put(parameter.key(), draw(parameter, random)));
                refusal = catchThrowable(() -> ModelFile.parse(model(values)));
                if (refusal == null) {
                    return values;
                }
            }
            throw new AssertionError("the reader takes no values for " + this, refusal);
        }

        /** A valid model, but for one value. */
        String modelWith(Parameter parameter, String value) {
            Map<String, String> values = validValues();
            values.put(parameter.key(), value);
            return model(values);
        }

        @Override
        public String toString() {
            return family + parameterisation.keys();
        }
    }

    /** A value within 3 of the domain's point that is nearest to 0. */
    private static String draw(Parameter parameter, SplittableRandom random) {
        if (!(parameter.domain() instanceof Interval interval)) {
            return DEFINED_VALUES.get(((Definition) parameter.domain()).name());
        }
        double centre = Math.max(interval.min(), Math.min(0, interval.max()));
        double value = random.nextDouble(Math.max(interval.min(), centre - 3), Math.min(interval.max(), centre + 3));
        return Double.toString(interval.whole() ? Math.ceil(value) : value);
    }

    @BeforeAll
    static void readSchema() throws IOException {
        schema = SchemaTest.validator(SchemaTest.current());
    }

    static Stream<Entry> entries() {
        return Stream.concat(
                entriesOf(MarginalFamilies.ALL, MARGINAL, "marginals.1"),
                entriesOf(SchemaWriter.COPULAS, COPULA, "copula"));
    }

    private static Stream<Entry> entriesOf(List<? extends Family<?>> families, String template, String path) {
        // The empirical families need files, and are in TableFieldsTest.
        return families.stream()
                .filter(family -> !family.name().equals(TableFields.FAMILY))
                .flatMap(family -> family.parameterisations().stream()
                        .map(parameterisation -> new Entry(template, path, family.name(), parameterisation)));
    }

    private static void assertBothAccept(String model) {
        assertThat(ModelFile.parse(model).model().dimension()).isPositive();
        assertThat(schema.validate(model, InputFormat.YAML)).as(model).isEmpty();
    }

    private static void assertBothRefuse(String model, String message) {
        assertThatThrownBy(() -> ModelFile.parse(model), "%s", model)
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
        assertThat(schema.validate(model, InputFormat.YAML)).as(model).isNotEmpty();
    }

    @ParameterizedTest
    @MethodSource("entries")
    void theReaderAndTheSchemaRequireTheSameKeys(Entry entry) {
        assertBothAccept(entry.model(entry.validValues()));
        for (Parameter parameter : entry.parameterisation.parameters()) {
            Map<String, String> values = entry.validValues();
            values.remove(parameter.key());
            if (parameter.defaultValue().isPresent()) {
                assertBothAccept(entry.model(values));
            } else {
                assertBothRefuse(entry.model(values), parameter.key());
            }
        }
        assertBothRefuse(entry.modelWith(Parameter.finite("unheard"), "1"), "unknown key");
    }

    /** The engine's message names its own argument, so this also shows that each key reaches the right argument. */
    @ParameterizedTest
    @MethodSource("entries")
    void theEngineRefusesByNameWhatIsOutsideADomain(Entry entry) {
        for (Parameter parameter : entry.parameterisation.parameters()) {
            if (parameter.domain() instanceof Interval interval) {
                String message = entry.path + "." + parameter.key() + " must be";
                assertThatThrownBy(() -> ModelFile.parse(entry.modelWith(parameter, "1e999")))
                        .hasMessageContaining(message);
                for (double value : justOutside(interval)) {
                    assertBothRefuse(entry.modelWith(parameter, Double.toString(value)), message);
                }
            } else {
                assertBothRefuse(entry.modelWith(parameter, "{a: 1}"), entry.path + "." + parameter.key());
            }
        }
    }

    private static List<Double> justOutside(Interval interval) {
        List<Double> values = new ArrayList<>();
        values.add(interval.minOpen() ? interval.min() : interval.min() - margin(interval.min()));
        values.add(interval.maxOpen() ? interval.max() : interval.max() + margin(interval.max()));
        values.removeIf(value -> !Double.isFinite(value));
        return values;
    }

    private static double margin(double end) {
        return end == 0 ? 1e-6 : 1e-6 * Math.abs(end);
    }

    /** A grid's column removes the keys of the other parameterisation, which must not be keys of this one. */
    @ParameterizedTest
    @MethodSource("entries")
    void aScenarioCanSetEachParameterAndKeepsTheOthers(Entry entry) {
        Map<String, String> values = entry.validValues();
        ModelFile file = ModelFile.parse(entry.model(values));
        for (Parameter parameter : entry.parameterisation.parameters()) {
            Node edited = ParameterPath.of(file.root().node(), entry.path + "." + parameter.key())
                    .set(file.root().node(), "1");
            // A path's keys are in their normal form.
            assertThat(Spelling.normal(ModelText.of(edited, new IdentityHashMap<>())))
                    .contains(values.keySet().stream()
                            .map(key -> '"' + Spelling.normal(key) + "\":")
                            .toList());
        }
    }
}
