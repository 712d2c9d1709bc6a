package org.aep4j.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Compares a command's JSON with a release's. Fields may be added, and figures may move within their stated errors. */
final class Outputs {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final List<String> EXACT = List.of("id", "name", "threshold", "level", "converged");

    /** The field that states each figure's error. */
    private static final Map<String, String> ERRORS = Map.of(
            "cdf", "error",
            "survival", "error",
            "var", "varError",
            "es", "esError",
            "varBenefit", "varBenefitError",
            "esBenefit", "esBenefitError",
            "referenceSurvival", "referenceError");

    /** A comparison gives this only for runs that were slow enough to time. */
    private static final String BY_THE_CLOCK = "timeRate";

    private Outputs() {}

    static void assertAgree(String present, String stored) throws IOException {
        JsonNode now = JSON.readTree(present);
        JsonNode then = JSON.readTree(stored);
        assertThat(fields("", now)).containsAll(fields("", then));
        assertSameFigures(now.path("results"), then.path("results"));
    }

    /** The path and the type of every value. */
    private static Set<String> fields(String path, JsonNode node) {
        Set<String> fields = new TreeSet<>(Set.of(path + " " + node.getNodeType()));
        if (node.isArray()) {
            node.forEach(item -> fields.addAll(fields(path + "[]", item)));
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (!field.getKey().equals(BY_THE_CLOCK)) {
                fields.addAll(fields(path + "." + field.getKey(), field.getValue()));
            }
        }
        return fields;
    }

    private static void assertSameFigures(JsonNode presentRows, JsonNode storedRows) {
        assertThat(presentRows.size()).isEqualTo(storedRows.size());
        for (int row = 0; row < storedRows.size(); row++) {
            JsonNode now = presentRows.get(row);
            JsonNode then = storedRows.get(row);
            EXACT.stream()
                    .filter(then::has)
                    .forEach(name -> assertThat(now.path(name).asText())
                            .as("%s of %s", name, then)
                            .isEqualTo(then.get(name).asText()));
            ERRORS.forEach((figure, error) -> {
                if (then.has(figure)) {
                    double value = then.get(figure).asDouble();
                    // The larger tail is rounded beyond the stated error, which is the smaller one's.
                    double allowed =
                            then.get(error).asDouble() + now.path(error).asDouble() + Math.ulp(value);
                    assertThat(now.path(figure).asDouble(Double.NaN))
                            .as("%s of %s", figure, then)
                            .isCloseTo(value, within(allowed));
                }
            });
            if (then.has("lower")) {
                assertThat(now.get("lower").asDouble())
                        .isLessThanOrEqualTo(then.get("upper").asDouble());
                assertThat(now.get("upper").asDouble())
                        .isGreaterThanOrEqualTo(then.get("lower").asDouble());
            }
            assertSameFigures(now.path("standalone"), then.path("standalone"));
        }
    }
}
