package org.aep4j.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The portfolios and compounds whose answers the tests hold, and a benchmark of each as a cold command. */
final class ReferencePortfolios {
    private static final Path FOLDER = Path.of("cli/src/test/resources/reference");
    private static final String HEAP = "1g";

    private final PrintStream out;
    private final Path modelFile;
    private boolean allRight = true;

    private ReferencePortfolios(PrintStream out, Path modelFile) {
        this.out = out;
        this.modelFile = modelFile;
    }

    /** The cases, by their ids. The working directory must be the root of the checkout. */
    static Map<String, JsonNode> cases() throws IOException {
        Map<String, JsonNode> cases = new LinkedHashMap<>();
        for (String file : List.of("portfolios.json", "marginals.json")) {
            new ObjectMapper()
                    .readTree(FOLDER.resolve(file).toFile())
                    .forEach(row -> cases.put(row.get("id").asText(), row));
        }
        return cases;
    }

    /** Runs the cases whose ids contain a text. Returns 1 if any has not converged or misses its error, or else 0. */
    static int run(PrintStream out, String filter) throws IOException {
        // The first run may have to build the command.
        ColdCommand.run("info");
        out.println("| Case | Command | Seconds | Converged | Largest stated error | Distance over stated error |");
        out.println("|---|---|---|---|---|---|");
        out.printf(
                Locale.ROOT,
                "| Start-up | `info` | %.2f | | | |%n",
                ColdCommand.run("info").seconds());
        ReferencePortfolios run = new ReferencePortfolios(out, Files.createTempFile("portfolio", ".json"));
        try {
            for (JsonNode reference : cases().values()) {
                if (reference.get("id").asText().contains(filter)) {
                    run.measure(reference);
                }
            }
        } finally {
            Files.delete(run.modelFile);
        }
        return run.allRight ? 0 : 1;
    }

    /** How the results of one command stand to their references. */
    private static final class Verdict {
        private double largestError;
        private double worstDistance;

        /** The scale is what the stated error is relative to. */
        void add(JsonNode result, String field, String error, double right, double uncertainty, double scale) {
            largestError = Math.max(largestError, Fault.number(result, error) / scale);
            worstDistance = Math.max(worstDistance, Fault.ratio(result, field, error, right, uncertainty));
        }
    }

    private void measure(JsonNode reference) throws IOException {
        Files.writeString(modelFile, reference.get("model").toString());
        String id = reference.get("id").asText();
        JsonNode levels = reference.path("levels");
        if (!levels.isEmpty()) {
            String asked = "--level=" + String.join(",", levels.findValuesAsText("level"));
            measure(id, levels.get(0).has("allocation") ? "risk --allocate" : "risk", asked, "1e-6", levels);
        }
        JsonNode points = reference.path("points");
        if (!points.isEmpty()) {
            measure(id, "cdf", "--at=" + String.join(",", points.findValuesAsText("threshold")), "1e-4", points);
        }
    }

    private void measure(String id, String command, String asked, String tolerance, JsonNode expected)
            throws IOException {
        List<String> arguments = new ArrayList<>(List.of(command.split(" ", -1)));
        arguments.addAll(List.of(modelFile.toString(), asked, "--rtol", tolerance, "--format", "json"));
        ColdCommand run = ColdCommand.withHeap(HEAP, arguments);
        JsonNode results = new ObjectMapper().readTree(run.output()).path("results");
        if (results.size() != expected.size()) {
            out.printf(
                    Locale.ROOT,
                    "| %s | `%s` | %.2f | FAILED, status %d | | |%n",
                    id,
                    command,
                    run.seconds(),
                    run.status());
            allRight = false;
            return;
        }
        Verdict verdict = new Verdict();
        for (int i = 0; i < results.size(); i++) {
            compare(results.get(i), expected.get(i), verdict);
        }
        boolean converged = run.status() == 0 && Fault.converged(results);
        allRight &= converged && verdict.worstDistance <= 1;
        out.printf(
                Locale.ROOT,
                "| %s | `%s` | %.2f | %s | %.0e | %.2f |%n",
                id,
                command,
                run.seconds(),
                converged ? "yes" : "NO",
                verdict.largestError,
                verdict.worstDistance);
    }

    private static void compare(JsonNode result, JsonNode expected, Verdict verdict) {
        if (expected.has("threshold")) {
            String side = expected.get("cdf").asDouble() < 0.5 ? "cdf" : "survival";
            double tail = expected.get(side).asDouble();
            verdict.add(result, side, "error", tail, expected.get("accuracy").asDouble(), tail);
            return;
        }
        for (String figure : List.of("var", "es")) {
            double total = expected.get(figure).asDouble();
            double uncertainty = total * expected.get("relativeAccuracy").asDouble();
            verdict.add(result, figure, figure + "Error", total, uncertainty, total);
            JsonNode parts = expected.path("allocation");
            for (int k = 0; k < parts.size(); k++) {
                double right = parts.get(k).get(figure).asDouble();
                verdict.add(
                        result.required("allocation").required(k), figure, figure + "Error", right, uncertainty, total);
            }
        }
    }
}
