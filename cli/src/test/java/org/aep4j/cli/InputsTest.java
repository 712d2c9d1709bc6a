package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files as users bring them, through the command. Each workbook is named after the program that wrote it, and
 * LibreOffice's is openpyxl's, calculated and saved.
 */
class InputsTest {
    private static final String MODEL = "../examples/clayton-lomax-2.yaml";

    @TempDir
    Path directory;

    @BeforeEach
    void copyInputs() throws IOException {
        try (Stream<Path> inputs = Files.list(Path.of("src/test/resources/inputs"))) {
            for (Path input : inputs.toList()) {
                Files.copy(input, directory.resolve(input.getFileName()));
            }
        }
    }

    private String path(String name) {
        return directory.resolve(name).toString();
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text).toString();
    }

    private String edit(String name, String old, String replacement) throws IOException {
        return write(name, Files.readString(directory.resolve(name)).replace(old, replacement));
    }

    private static JsonNode results(String... args) throws IOException {
        Invocation run = Invocation.of(
                Stream.concat(Stream.of(args), Stream.of("--format", "json")).toArray(String[]::new));
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
        return run.json().get("results");
    }

    /** The sums are normal, so each value is a quantile or a tail of the normal law. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            risk | labels.yaml             | --level=0.995 | var      | varError | 228.2190577     | 1e-7
            risk | rounded-covariance.yaml | --level=0.99  | var      | varError | 16.4946228      | 1e-6
            risk | pairs.yaml              | --level=0.99  | var      | varError | 230.29668999865 | 1e-10
            cdf  | blank-diagonal.yaml     | --at=200      | survival | error    | 0.006209665326  | 1e-12
            """)
    void aModelWithItsMatrixGivesTheKnownValue(
            String command, String model, String option, String field, String error, double value, double digits)
            throws IOException {
        JsonNode result = results(command, path(model), option).get(0);
        assertThat(result.get(field).asDouble())
                .isCloseTo(value, within(digits + result.get(error).asDouble()));
    }

    @Test
    void labelsThatMatchNoNameGetAWarning() throws IOException {
        Invocation run = Invocation.of("cdf", edit("blank-diagonal.yaml", "name: ", "name: line_"), "--at", "200");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("0.006209");
        assertThat(run.err()).contains("blank-diagonal.csv: labels that match no name go by position: \"a\", \"b\"");
    }

    @Test
    void aQuotedNoteMayHoldQuotationMarksAndLineEnds() throws IOException {
        JsonNode rows = Invocation.of("grid", MODEL, path("quoted-note.csv"), "--format", "json")
                .json()
                .get("results");
        assertThat(rows)
                .hasSize(2)
                .allSatisfy(row -> assertThat(row.get("survival").asDouble())
                        .isCloseTo(0.0166316244, within(1e-10 + row.get("error").asDouble())));
    }

    @Test
    void thousandsAreReadWhereTheFileShowsThem() throws IOException {
        String continental = write("eu.csv", "id;threshold\na;1.250,75\nb;1 250,75\nc;1\u202F250,75\nd;1'250.75\n");
        for (String file : new String[] {path("thousands.csv"), continental}) {
            assertThat(results("grid", MODEL, file))
                    .hasSizeGreaterThan(1)
                    .allSatisfy(
                            row -> assertThat(row.get("threshold").asDouble()).isEqualTo(1250.75));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1/Total,1       | true
            a,1/GRAND TOTAL,1 | true
            Total,1/a,1       | false
            a,1/total loss,1  | false
            """)
    void aLastRowCalledTotalGetsAWarning(String rows, boolean warns) throws IOException {
        Invocation run = Invocation.of("grid", MODEL, write("rows.csv", "id,threshold\n" + rows.replace('/', '\n')));
        assertThat(run.status()).isZero();
        assertThat(run.err().contains("the last row, on line 3, is called")).isEqualTo(warns);
    }

    @Test
    void aWorkbooksFirstVisibleSheetGivesTheBytesOfItsValuesInCsv() throws IOException {
        String csv = "id,threshold,copula.theta,copula.survival\n2026-12-31,100.125,0.5,true\nsüd,1250.75,,\n";
        assertThat(Invocation.of("grid", MODEL, path("libreoffice.xlsx")).out())
                .contains("2026-12-31")
                .isEqualTo(Invocation.of("grid", MODEL, write("same.csv", csv)).out());
    }

    @Test
    void aNamedSheetHoldsThresholdsAMatrixOrAVector() throws IOException {
        assertThat(results("cdf", MODEL, "--at-file", path("libreoffice.xlsx#at"))
                        .findValuesAsText("threshold"))
                .containsExactly("1", "100.125", "10000");
        assertThat(results("cdf", path("labels.yaml"), "--at", "200"))
                .isEqualTo(results(
                        "cdf", edit("labels.yaml", "labels.csv", "libreoffice.xlsx#Risk lines"), "--at", "200"));
        assertThat(results("cdf", path("pairs.yaml"), "--at", "200"))
                .isEqualTo(results("cdf", edit("pairs.yaml", "[3, -2, 5]", "openpyxl.xlsx#Deltas"), "--at", "200"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            libreoffice.xlsx#Broken | cell A3 of the sheet "Broken" holds the error #DIV/0!
            openpyxl.xlsx           | cell C4 of the sheet "Scenarios" holds a formula without a stored value
            xlsxwriter.xlsx         | cell A3 of the sheet "Sheet1" holds a formula without a stored value
            libreoffice.xlsx#Q5     | has no sheet "Q5"; its sheets are "Old", "Scenarios"
            """)
    void aCellWithoutAValueIsRefusedBeforeAnyResult(String file, String message) {
        Invocation run = Invocation.of("grid", MODEL, path(file));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message);
    }

    @Test
    void aWorkbookIsNotReplacedByTheResultsOfItsSheet() throws IOException {
        String book = path("libreoffice.xlsx");
        Invocation run = Invocation.of("grid", MODEL, book + "#Old", "--out", book, "--format", "csv");
        assertThat(run.status()).isEqualTo(2);
        assertThat(Path.of(book)).hasSameBinaryContentAs(Path.of("src/test/resources/inputs/libreoffice.xlsx"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cdf M --at 1 --method quadratur | did you mean quadrature?
            cdf M --at 1 --method fft       | but is "fft"
            cdf M --at 1 --thread 2         | did you mean --threads?
            cdf M --at 1 --threshold 2      | the options are --
            rsik M                          | did you mean risk?
            price M                         | the commands are
            """)
    void aHintIsOnlyForANearSpelling(String command, String message) {
        String err = Invocation.of(command.replace("M", MODEL).split(" ")).err();
        assertThat(err).contains(message);
        assertThat(err.contains("did you mean")).isEqualTo(message.contains("did you mean"));
    }
}
