package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.aep4j.Method;
import org.aep4j.cli.compare.MethodCatalogue;
import org.aep4j.internal.method.MethodTraits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CommandTest {
    private static final String MODEL = "../examples/clayton-lomax-2.yaml";
    private static final String COLUMNS = "threshold,cdf,survival,error,converged,method,evaluations";

    @TempDir
    Path directory;

    private static Invocation cdf(String options) {
        return Invocation.of(("cdf " + MODEL + " " + options).split(" "));
    }

    @ParameterizedTest
    @CsvSource({"cdf, PROBABILITIES", "bounds, BOUNDS"})
    void theHelpNamesEachMethodThatMayBeChosen(String command, MethodTraits.Output output) {
        String help = new CommandLine(Main.class)
                .getSubcommands()
                .get(command)
                .getCommandSpec()
                .findOption("--method")
                .description()[0];
        List<String> choices =
                Arrays.stream(MethodCatalogue.choices(output)).map(Method::id).toList();
        assertThat(choices).hasSizeGreaterThan(2);
        assertThat(help.split("[ ,.]+"))
                .as("the description of --method in %s", command)
                .containsAll(choices);
    }

    @Test
    void theThreeFormatsHoldTheSameResultsInTheOrderAsked() throws IOException {
        String options = "--at 100,-1 --at inf --levels 5";
        JsonNode json = cdf(options + " --format json").json().get("results");
        List<String> csv = cdf(options + " --format csv").out().lines().toList();
        List<String> table = cdf(options).out().lines().toList();
        assertThat(json.get(0).fieldNames()).toIterable().containsExactly(COLUMNS.split(","));
        assertThat(csv.get(0)).isEqualTo(COLUMNS);
        assertThat(table.get(0).split(" +")).containsExactly(COLUMNS.split(","));
        assertThat(Double.parseDouble(csv.get(1).split(",", -1)[1]))
                .isEqualTo(json.at("/0/cdf").asDouble());
        assertThat(Double.parseDouble(table.get(1).split(" +", -1)[2]))
                .isEqualTo(json.at("/0/survival").asDouble());
        assertThat(Double.parseDouble(table.get(1).split(" +", -1)[3]))
                .isGreaterThanOrEqualTo(json.at("/0/error").asDouble());
        assertThat(csv.subList(2, 4)).containsExactly("-1,0,1,0,true,aep-e,0", "Infinity,1,0,0,true,aep-e,0");
        assertThat(json.at("/2/threshold").textValue()).isEqualTo("Infinity");
    }

    @Test
    void aTraceHasEveryLevelInEveryFormat() throws IOException {
        String options = "--at -1,100 --levels 4 --method aep --trace";
        JsonNode result = cdf(options + " --format json").json().at("/results/1");
        assertThat(result.get("trace").findValuesAsText("cubes")).containsExactly("1", "3", "9", "27");
        assertThat(result.at("/trace/3/value")).isEqualTo(result.get("cdf"));
        assertThat(cdf(options + " --format csv").out().lines())
                .hasSize(6)
                .allMatch(line -> line.split(",", -1).length == 13);
        assertThat(cdf(options).out()).contains("threshold -1 needs no levels", "seconds");
    }

    @Test
    void aMissedToleranceIsPrintedAndGivesStatusThree() {
        Invocation run = cdf("--at 1 --tol 1e-12 --max-evaluations 40 --format csv");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).contains(",false,");
        assertThat(run.err()).contains("1 of 1 results did not converge");
    }

    @Test
    void everyThresholdGetsAResultWhenTimeRunsOut() {
        Invocation run = cdf("--at 1,2,3 --levels 30 --timeout 0.1 --format csv");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out().lines().skip(1)).hasSize(3).allMatch(line -> line.contains(",false,"));
    }

    @Test
    void theExtensionOfAnOutputFileSetsItsFormatAndAFailureLeavesItAlone() {
        Path out = directory.resolve("result.CSV");
        assertThat(Invocation.of("cdf", MODEL, "--at", "1", "--out", out.toString())
                        .out())
                .isEmpty();
        assertThat(Invocation.of("cdf", MODEL, "--at", "1", "--levels", "99", "--out", out.toString())
                        .status())
                .isEqualTo(2);
        assertThat(out).hasContent(cdf("--at 1 --format csv").out());
    }

    @Test
    void neverWritesOverTheModel() throws IOException {
        Path model = Files.copy(Path.of(MODEL), directory.resolve("model.yaml"));
        assertThat(Invocation.of("cdf", model.toString(), "--at", "1", "--out", model.toString())
                        .status())
                .isEqualTo(2);
        assertThat(model).hasSameTextualContentAs(Path.of(MODEL));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --at NaN                    | --at must be numbers
            --at 1,,2                   | --at must be numbers
            --at 1,000                  | write 1,000 as 1000
            --levels 3                  | --at or --at-file or --range must give the thresholds
            --at 1 --levels 0           | --levels must be a whole number, at least 1
            --at 1 --levels 40          | clayton-lomax-2.yaml: --levels must be from 1 to 31 in 2 dimensions, but is 40: that is 6.08e18 cubes
            --at 1 --tol -1             | --tol must be above 0
            --at 1 --timeout 0          | --timeout must be above 0
            --at 1 --method simpson     | --method must be one of auto, aep, aep-e
            --at 1 --memory 1k          | --memory must be at least 256k
            --at 1 --memory lots        | --memory must be a size
            --at 1 --threads 1e6        | --threads must be from 1 to 4096
            --at 1 --format xml         | --format must be one of table, csv, json
            --at 1 --levls 3            | did you mean --levels?
            --at 1 --level=0.99         | that is an option of risk, report only
            --at 1 --out absent/out.csv | there is no directory
            """)
    void badInputGetsOneLineAndStatusTwo(String options, String message) {
        Invocation run = cdf(options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("aep: ").contains(message).hasLineCount(1);
    }

    @Test
    void aMarginalWithNoLowerEndIsRefusedWithItsLine() throws IOException {
        Path model = Files.writeString(
                directory.resolve("model.yaml"),
                "copula: {family: joe, tau: 0.2}\nmarginals:\n- {family: lomax, shape: 1}\n- {family: t, df: 3}");
        Invocation run = Invocation.of("cdf", model.toString(), "--at", "1", "--method", "aep");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("model.yaml, line 4: marginals.2 has no lower end");
    }

    @Test
    void infoNamesTheBackEndAndWhyItIsScalar() throws IOException {
        assertThat(Invocation.of("info").out()).containsPattern("backend: vector-(128|256|512)\n");
        JsonNode scalar = Invocation.of("info", "--backend", "scalar", "--threads", "3", "--format", "json")
                .json();
        assertThat(scalar.get("backend").asText()).isEqualTo("scalar");
        assertThat(scalar.get("reason").asText()).isNotEmpty();
        assertThat(scalar.get("threads").asInt()).isEqualTo(3);
    }

    @Test
    void aGaepTraceShowsThePapersResiduals() throws IOException {
        String[] args = {
            "cdf", "../examples/gaep-table1.yaml", "--at", "1", "--levels", "11", "--trace", "--format", "json"
        };
        JsonNode trace = Invocation.of(args).json().at("/results/0/trace");
        assertThat(trace.at("/0/R_n").asDouble()).isBetween(0.5575, 0.5585);
        assertThat(trace.at("/10/D_n").asDouble()).isBetween(1.665e-5, 1.675e-5);
        args[args.length - 1] = "csv";
        assertThat(Invocation.of(args).out().lines().findFirst().orElseThrow())
                .endsWith("levelEvaluations,seconds,D_n,R_n");
    }

    @Test
    void boundsKeepTheOrderOfTheirThresholdsAndSayWhenTheGapIsTooWide() {
        String model = "../examples/polynomial.yaml";
        Invocation run =
                Invocation.of("bounds", model, "--at", "9,0.5,-inf,0.5", "--divisions", "4", "--format", "csv");
        List<String> lines = run.out().lines().toList();
        assertThat(lines.get(0)).isEqualTo("threshold,lower,estimate,upper,converged,method,evaluations");
        assertThat(lines.get(3)).startsWith("-Infinity,0,0,0,true,lodwick-jamison");
        assertThat(lines.get(2)).startsWith("0.5,0.").isEqualTo(lines.get(4));
        assertThat(run.status()).isZero();
        assertThat(Invocation.of("bounds", model, "--at", "0.5", "--divisions", "4", "--tol", "1e-3")
                        .status())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cdf    | fire + * x2    | auto          | line 2: aggregate has an error at column 8
            cdf    | x2 - fire      | adaptive      | line 2: aggregate falls as fire rises
            cdf    | x2 - fire      | gaep-gradient | aep bounds can take it
            cdf    | x2 * sin(fire) | quadrature    | qmc can take it
            cdf    | x2 + 2*fire    | aep           | gaep-gradient can take any increasing function
            cdf    | x2 + 2*fire    | gaep-e        | --method gaep-newton and gaep-e are for 3 risks
            bounds | log(fire - x2) | auto          | line 2: aggregate is undefined at fire =
            bounds | sum            | aep           | --method must be one of auto, lodwick-jamison, gaep
            """)
    void anAggregateThatAMethodCannotTakeIsRefusedByName(
            String command, String aggregate, String method, String message) throws IOException {
        Path model = Files.writeString(
                directory.resolve("model.yaml"),
                "copula: {family: independence}\naggregate: " + aggregate
                        + "\nmarginals: [{name: fire, family: lomax, shape: 1}, {family: lomax, shape: 2}]");
        Invocation run = Invocation.of(command, model.toString(), "--at", "1", "--method", method);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).hasLineCount(1);
    }
}
