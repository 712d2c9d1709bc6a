package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * From a model file to JSON output, against the papers' tables and against true probabilities. Four tests are split
 * into a quick part and a slow one, which takes all the other cases.
 */
class ReferenceTest {
    private static final Set<String> QUICK_PORTFOLIOS =
            Set.of("clayton-6", "defaults-500-gaussian", "gammas-200", "signed-lognormals-6", "poisson-100-lognormal");

    @TempDir
    Path directory;

    private static List<Named<JsonNode>> cases(String file) throws IOException {
        List<Named<JsonNode>> cases = new ArrayList<>();
        try (InputStream in = ReferenceTest.class.getResourceAsStream("/reference/" + file)) {
            new ObjectMapper()
                    .readTree(in)
                    .forEach(row -> cases.add(Named.of(row.get("id").asText(), row)));
        }
        return cases;
    }

    /** The published values, by whether they are the first for their method and number of risks. */
    private static Map<Boolean, List<Named<JsonNode>>> published() throws IOException {
        Set<String> seen = new HashSet<>();
        return split(
                cases("published.json"),
                row -> seen.add(row.get("method").asText() + " "
                        + row.at("/model/marginals").size()));
    }

    private static Map<Boolean, List<Named<JsonNode>>> split(List<Named<JsonNode>> cases, Predicate<JsonNode> quick) {
        return cases.stream().collect(Collectors.partitioningBy(row -> quick.test(row.getPayload())));
    }

    static List<Named<JsonNode>> firstPublished() throws IOException {
        return published().get(true);
    }

    static List<Named<JsonNode>> otherPublished() throws IOException {
        return published().get(false);
    }

    static List<Named<JsonNode>> probabilities() throws IOException {
        return cases("probabilities.json");
    }

    private static boolean hasOneThreshold(JsonNode reference) {
        return reference.get("points").size() == 1;
    }

    static List<Named<JsonNode>> atOneThreshold() throws IOException {
        return split(probabilities(), ReferenceTest::hasOneThreshold).get(true);
    }

    static List<Named<JsonNode>> atSeveralThresholds() throws IOException {
        return split(probabilities(), ReferenceTest::hasOneThreshold).get(false);
    }

    static List<Named<JsonNode>> withJointCdfAtOneThreshold() throws IOException {
        return split(withJointCdf(), ReferenceTest::hasOneThreshold).get(true);
    }

    static List<Named<JsonNode>> withJointCdfAtSeveralThresholds() throws IOException {
        return split(withJointCdf(), ReferenceTest::hasOneThreshold).get(false);
    }

    private static List<Named<JsonNode>> withJointCdf() throws IOException {
        return probabilities().stream()
                .filter(row -> row.getPayload().at("/model/marginals").size()
                        <= (isElliptical(row.getPayload().get("model")) ? 3 : 8))
                .toList();
    }

    static List<Named<JsonNode>> quadratic() throws IOException {
        return cases("quadratic.json");
    }

    static List<Named<JsonNode>> risk() throws IOException {
        return cases("risk.json");
    }

    /** The cases of the marginals, by whether they hold a compound or a model. Those count as portfolios. */
    private static Map<Boolean, List<Named<JsonNode>>> marginalsByNesting() throws IOException {
        return split(
                cases("marginals.json"),
                row -> row.findValuesAsText("family").stream().anyMatch(Set.of("compound", "model")::contains));
    }

    static List<Named<JsonNode>> marginals() throws IOException {
        return marginalsByNesting().get(false);
    }

    private static Map<Boolean, List<Named<JsonNode>>> portfolios() throws IOException {
        List<Named<JsonNode>> portfolios = new ArrayList<>(cases("portfolios.json"));
        portfolios.addAll(marginalsByNesting().get(true));
        return split(portfolios, row -> QUICK_PORTFOLIOS.contains(row.get("id").asText()));
    }

    static List<Named<JsonNode>> quickPortfolios() throws IOException {
        return portfolios().get(true);
    }

    static List<Named<JsonNode>> otherPortfolios() throws IOException {
        return portfolios().get(false);
    }

    static List<Named<JsonNode>> bounds() throws IOException {
        return cases("bounds.json");
    }

    private JsonNode result(String command, JsonNode model, JsonNode threshold, String... options) throws IOException {
        return results(command, model, threshold.asText(), options).get(0);
    }

    private JsonNode results(String command, JsonNode model, String thresholds, String... options) throws IOException {
        Path file = Files.writeString(directory.resolve("model.json"), model.toString());
        List<String> args = new ArrayList<>(
                List.of(command, file.toString(), "--at", thresholds, "--format", "json", "--backend", "vector"));
        args.addAll(List.of(options));
        Invocation run = Invocation.of(args.toArray(String[]::new));
        JsonNode results = run.json().get("results");
        assertThat(run.status())
                .as(run.err())
                .isEqualTo(results.findValuesAsText("converged").contains("false") ? 3 : 0);
        return results;
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("otherPublished")
    void reproducesTheRestOfTheTables(JsonNode row) throws IOException {
        reproducesThePublishedValue(row);
    }

    @ParameterizedTest
    @MethodSource("firstPublished")
    void reproducesThePublishedValue(JsonNode row) throws IOException {
        JsonNode result = result(
                "cdf",
                row.get("model"),
                row.get("threshold"),
                "--method",
                row.get("method").asText(),
                "--levels",
                row.get("levels").asText());
        JsonNode expected = row;
        if (row.has("recomputed")) {
            // Two printed values are further from the algorithm's exact result than their own tolerance.
            expected = row.get("recomputed");
            assertThat(row.get("cdf").asDouble())
                    .isNotCloseTo(
                            expected.get("cdf").asDouble(),
                            within(row.get("tolerance").asDouble()));
        }
        assertThat(result.get("cdf").asDouble())
                .isCloseTo(
                        expected.get("cdf").asDouble(),
                        within(expected.get("tolerance").asDouble()));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("atSeveralThresholds")
    void theStatedErrorHoldsAtSeveralThresholds(JsonNode reference) throws IOException {
        theTrueProbabilityLiesWithinTheStatedErrorWhereverTheRunStops(reference);
    }

    @ParameterizedTest
    @MethodSource("atOneThreshold")
    void theTrueProbabilityLiesWithinTheStatedErrorWhereverTheRunStops(JsonNode reference) throws IOException {
        for (JsonNode point : reference.get("points")) {
            for (String method : methodsFor(reference.get("model"))) {
                for (String limit : limitsFor(reference.get("model"), method)) {
                    JsonNode result = result(
                            "cdf",
                            reference.get("model"),
                            point.get("threshold"),
                            "--method",
                            method,
                            "--rtol",
                            "1e-15",
                            "--max-evaluations",
                            limit);
                    assertRight(result, point, 1);
                }
            }
        }
    }

    private static boolean hasCubes(JsonNode model) {
        return model.get("marginals").size() <= (isElliptical(model) ? 3 : 8)
                && !model.get("marginals").findValuesAsText("family").contains("normal");
    }

    private static boolean isElliptical(JsonNode model) {
        return model.get("copula").has("correlation");
    }

    private static List<String> methodsFor(JsonNode model) {
        int dimension = model.get("marginals").size();
        List<String> methods = new ArrayList<>(dimension <= 8 ? List.of("quadrature") : List.of());
        if (hasCubes(model)) {
            methods.addAll(List.of("gaep-bisection", "gaep-gradient", "adaptive"));
            methods.addAll(dimension == 3 ? List.of("gaep-newton", "gaep-e") : List.of());
            methods.addAll(model.has("aggregate") ? List.of() : List.of("aep", "aep-e"));
        }
        return methods;
    }

    private static List<String> limitsFor(JsonNode model, String method) {
        if (method.equals("quadrature") || method.equals("adaptive")) {
            return isElliptical(model) ? List.of("1e4") : List.of("1e4", "3e5");
        }
        return isElliptical(model) ? List.of("1e4") : List.of("1e4", "1e6", method.startsWith("aep") ? "5e7" : "5e6");
    }

    /** The smaller tail is within so many stated errors of the truth. */
    private static void assertRight(JsonNode result, JsonNode point, double errors) {
        String tail = point.get("cdf").asDouble() < 0.5 ? "cdf" : "survival";
        double allowed =
                errors * result.get("error").asDouble() + point.get("accuracy").asDouble();
        assertThat(result.get(tail).asDouble())
                .as(result.toString())
                .isCloseTo(point.get(tail).asDouble(), within(allowed));
    }

    private void assertAutoConverges(JsonNode model, JsonNode point, String flag, String tolerance) throws IOException {
        JsonNode result = result("cdf", model, point.get("threshold"), flag, tolerance);
        assertThat(result.get("converged").asBoolean()).as(result.toString()).isTrue();
        assertRight(result, point, 1);
    }

    @ParameterizedTest
    @MethodSource("probabilities")
    void autoConvergesToTheTrueProbability(JsonNode reference) throws IOException {
        JsonNode model = reference.get("model");
        int dimension = model.get("marginals").size();
        for (JsonNode point : reference.get("points")) {
            assertAutoConverges(
                    model,
                    point,
                    "--tol",
                    dimension <= 3 ? "1e-11" : dimension == 4 ? "1e-9" : dimension == 5 ? "1e-7" : "1e-4");
            if (dimension <= 3) {
                assertAutoConverges(model, point, "--rtol", "1e-6");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("quadratic")
    void quadraticFormsConvergeToTheTrueProbability(JsonNode reference) throws IOException {
        JsonNode model = reference.get("model");
        for (JsonNode point : reference.get("points")) {
            assertAutoConverges(model, point, "--tol", "1e-12");
            assertAutoConverges(model, point, "--rtol", "1e-8");
            assertRight(result("cdf", model, point.get("threshold"), "--nodes", "1e4"), point, 1);
        }
    }

    /** Twice a 99% half-width is five standard errors. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource({"probabilities", "quadratic"})
    void simulationAgreesWithTheTrueProbability(JsonNode reference) throws IOException {
        for (JsonNode point : reference.get("points")) {
            for (String method : List.of("qmc", "mc")) {
                assertRight(
                        result(
                                "cdf",
                                reference.get("model"),
                                point.get("threshold"),
                                "--method",
                                method,
                                "--max-evaluations",
                                "1e5"),
                        point,
                        2);
            }
        }
    }

    @ParameterizedTest
    @MethodSource({"risk", "marginals"})
    void riskFiguresHold(JsonNode reference) throws IOException {
        assertFiguresHold(reference, 1e-7);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("otherPortfolios")
    void theOtherPortfoliosConvergeWithinTheirErrors(JsonNode reference) throws IOException {
        portfoliosConvergeWithinTheirErrors(reference);
    }

    @ParameterizedTest
    @MethodSource("quickPortfolios")
    void portfoliosConvergeWithinTheirErrors(JsonNode reference) throws IOException {
        assertThat(reference.has("levels") || reference.has("points")).isTrue();
        if (reference.has("levels")) {
            assertFiguresHold(reference, 1e-6);
        }
        for (JsonNode point : reference.path("points")) {
            assertAutoConverges(reference.get("model"), point, "--rtol", "1e-4");
        }
    }

    /** The figures converge, and so does their allocation if the reference has one. */
    private void assertFiguresHold(JsonNode reference, double tolerance) throws IOException {
        Path file = Files.writeString(
                directory.resolve("model.json"), reference.get("model").toString());
        JsonNode levels = reference.get("levels");
        List<String> args = new ArrayList<>(List.of("risk", file.toString(), "--format", "json"));
        args.addAll(List.of(
                "--level", String.join(",", levels.findValuesAsText("level")), "--rtol", Double.toString(tolerance)));
        args.addAll(levels.get(0).has("allocation") ? List.of("--allocate") : List.of());
        Invocation run = Invocation.of(args.toArray(String[]::new));
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        for (int i = 0; i < levels.size(); i++) {
            JsonNode expected = levels.get(i);
            JsonNode found = run.json().get("results").get(i);
            for (String figure : expected.has("es") ? List.of("var", "es") : List.of("var")) {
                double truth = expected.get(figure).asDouble();
                double slack = Double.isFinite(truth)
                        ? truth * expected.get("relativeAccuracy").asDouble()
                        : 0;
                assertFigure(found, expected, figure, slack);
                if (expected.has("allocation")) {
                    assertAllocation(found, expected.get("allocation"), figure, slack, tolerance);
                }
            }
        }
    }

    private static void assertAllocation(
            JsonNode found, JsonNode expected, String figure, double slack, double tolerance) {
        JsonNode parts = found.get("allocation");
        assertThat(parts).hasSameSizeAs(expected);
        double total = found.get(figure).asDouble();
        double sum = 0;
        for (int k = 0; k < parts.size(); k++) {
            assertFigure(parts.get(k), expected.get(k), figure, slack);
            assertThat(parts.get(k).get(figure + "Error").asDouble()).isLessThanOrEqualTo(tolerance * total);
            sum += parts.get(k).get(figure).asDouble();
        }
        assertThat(sum).isCloseTo(total, within(1e-13 * total));
    }

    private static void assertFigure(JsonNode found, JsonNode expected, String figure, double slack) {
        assertThat(found.get(figure).asDouble())
                .as("%s of %s", figure, found)
                .isCloseTo(
                        expected.get(figure).asDouble(),
                        within(found.get(figure + "Error").asDouble() + slack));
    }

    /** Returns the gap. */
    private double assertBoundsHold(JsonNode model, JsonNode point, String... options) throws IOException {
        return assertEncloses(result("bounds", model, point.get("threshold"), options), point);
    }

    private static double assertEncloses(JsonNode result, JsonNode point) {
        double slack =
                point.get("accuracy").asDouble() + Math.ulp(point.get("cdf").asDouble());
        assertThat(point.get("cdf").asDouble())
                .as(result.toString())
                .isBetween(
                        result.get("lower").asDouble() - slack,
                        result.get("upper").asDouble() + slack);
        return result.get("upper").asDouble() - result.get("lower").asDouble();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("withJointCdfAtSeveralThresholds")
    void theBoundsHoldAtSeveralThresholds(JsonNode reference) throws IOException {
        theBoundsHoldOnBothRoutes(reference);
    }

    @ParameterizedTest
    @MethodSource("withJointCdfAtOneThreshold")
    void theBoundsHoldOnBothRoutes(JsonNode reference) throws IOException {
        JsonNode model = reference.get("model");
        for (JsonNode point : reference.get("points")) {
            for (String method : List.of("gaep", "lodwick-jamison")) {
                assertBoundsHold(
                        model,
                        point,
                        "--method",
                        method,
                        "--rtol",
                        "1e-6",
                        "--max-evaluations",
                        isElliptical(model) ? "3e4" : "3e6");
            }
            if (reference.get("id").asText().equals("gaep-table1")) {
                assertThat(assertBoundsHold(model, point, "--tol", "1e-6")).isLessThanOrEqualTo(1e-6);
            }
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("bounds")
    void theBoundsCloseOnLodwickAndJamisonsExamples(JsonNode reference) throws IOException {
        JsonNode points = reference.get("points");
        String thresholds = String.join(",", points.findValuesAsText("threshold"));
        JsonNode close = results("bounds", reference.get("model"), thresholds, "--tol", "1e-3");
        JsonNode rough = results("bounds", reference.get("model"), thresholds, "--divisions", "64");
        for (int i = 0; i < points.size(); i++) {
            assertThat(assertEncloses(close.get(i), points.get(i))).isLessThanOrEqualTo(1e-3);
            assertThat(assertEncloses(rough.get(i), points.get(i))).isLessThan(0.1);
        }
    }
}
