package org.aep4j.spark;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.aep4j.Marginals;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.formats.grid.Scenarios;
import org.aep4j.formats.model.ModelFile;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios that the entry point reads, and the results that it writes. */
class GridFilesIT extends LocalSpark {
    private static final String QUOTED_NOTE =
            "id,threshold,note,copula.theta\na,100,\"the \"\"big\"\" one\nsecond\",5\nb,100,x,5\n";

    @TempDir
    Path directory;

    private int runs;
    private Path output;

    private Submission grid(Object scenarios, Object... options) {
        return submit(MODEL, scenarios, options);
    }

    private Submission submit(Path model, Object scenarios, Object... options) {
        output = directory.resolve("results-" + ++runs + ".parquet");
        return Submission.of(
                spark,
                Stream.concat(Stream.of("grid", model, scenarios, output), Stream.of(options))
                        .toArray());
    }

    private List<Row> results() {
        return spark.read().parquet(output.toString()).collectAsList();
    }

    private <T> Map<String, T> byId(String field) {
        return results().stream().collect(Collectors.toMap(row -> row.getString(0), row -> row.getAs(field)));
    }

    private Path file(String name, String text) throws IOException {
        Path file = directory.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static Arguments table(String name, String text, Charset charset, int rows, int status) {
        return argumentSet(name, text.getBytes(charset), rows, status);
    }

    static Stream<Arguments> awkwardFiles() {
        return Stream.of(
                table("a quoted line break", QUOTED_NOTE, UTF_8, 2, 0),
                table("line breaks in ids", "id,threshold\r\n\"a\r\nb\",5\r\n\"c,\n\nd\",6\r\n", UTF_8, 2, 0),
                table("pandas", ",threshold,copula.theta\n0,100,5\n1,200,2\n", UTF_8, 2, 0),
                table("R", "\"\",\"threshold\",\"copula.theta\"\n\"1\",100,5\n\"2\",1e+05,2\n", UTF_8, 2, 0),
                table("trailing commas", "id,threshold,copula.theta,\na,100,5,\nb,100,,,\nc,7\n", UTF_8, 3, 0),
                table(
                        "a title, semicolons and decimal commas",
                        "Prüfung 2026\n\nID;Threshold;copula.theta\nZürich;1.250,75;2,5\nGenève;1 250,75;1,250\n",
                        Charset.forName("windows-1252"),
                        2,
                        0),
                table("tabs in UTF-16", "\uFEFFlevel\tcopula.theta\r\n99%\t2\r\n", UTF_16LE, 1, 0),
                table("thousands", "\uFEFFid,threshold\nplain,1250.75\ncommas,\"1,250.75\"\n", UTF_8, 2, 0),
                table("bad rows", "id,threshold\n# note\na,\"1,250\"\nb,1,5\nc,high\nd,3\nTotal,9\n", UTF_8, 5, 3));
    }

    @ParameterizedTest
    @MethodSource("awkwardFiles")
    void aFileSaysWhatItSaysToTheCommand(byte[] bytes, int rows, int status) throws IOException {
        Path file = Files.write(directory.resolve("in.csv"), bytes);
        assertAsTheCommand(file, rows, status);
    }

    private void assertAsTheCommand(Path file, int rows, int status) throws IOException {
        Submission run = grid(file, "--partitions", 2);
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        List<Row> expected = new ArrayList<>();
        try (Scenarios scenarios = Scenarios.open(file, ModelFile.read(MODEL))) {
            for (Scenarios.Scenario scenario : scenarios.next(Integer.MAX_VALUE)) {
                expected.add(RowFactory.create(Fields.values(
                        scenarios.columns().names(),
                        scenarios.answer(scenario, engine, Options.defaults(), Tail.UPPER))));
            }
            assertThat(run.err().contains("is run as a scenario"))
                    .isEqualTo(scenarios.lastRowWarning().isPresent());
            assertThat(run.err().contains("play no part"))
                    .isEqualTo(!scenarios.ignored().isEmpty());
        }
        assertThat(results()).hasSize(rows).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aQuotedLineBreakStaysInItsCell() throws IOException {
        assertThat(grid(file("in.csv", QUOTED_NOTE)).status()).isZero();
        assertThat(this.<Double>byId("survival"))
                .containsOnlyKeys("a", "b")
                .allSatisfy((id, survival) -> assertThat(survival).isCloseTo(0.0166316244, within(1e-9)));
    }

    @Test
    void aWorkbookIsReadAsByTheCommand() throws IOException {
        assertAsTheCommand(WORKBOOK, 2, 0);
        assertThat(byId("survival")).isEqualTo(Map.of("a", survival(5, 100), "b", survival(1.125, 1250.125)));
        assertAsTheCommand(Path.of(WORKBOOK + "#Q 4"), 3, 0);
        assertRefused(WORKBOOK + "#Broken", "B3", "#DIV/0!");
    }

    /** The sum of these normal risks has the variance 7850 if the matrix is read by its labels, and 6400 by position. */
    @Test
    void aMatrixGoesByItsLabelsOrElseWithAWarning() throws IOException {
        Path model = file("model.yaml", """
                marginals:
                  - {name: motor_liability, family: normal, mean: 0, sd: 10}
                  - {name: fire_property, family: normal, mean: 0, sd: 20}
                  - {name: general_liability, family: normal, mean: 0, sd: 70}
                copula: {family: gaussian, correlation: matrix.csv}""");
        String matrix = ",%1$s,%2$s,%3$s\n%1$s,1,0.75,0\n%2$s,0.75,1,0.25\n%3$s,0,0.25,1\n";
        Path scenarios = file("in.csv", "threshold\n100\n");

        file("matrix.csv", matrix.formatted("Fire property", "General liability", "Motor liability"));
        assertThat(submit(model, scenarios)).isEqualTo(new Submission(0, ""));
        assertNormalWithVariance(7850);

        file("matrix.csv", matrix.formatted("North", "East", "West"));
        assertThat(submit(model, scenarios).err()).contains("North", "position");
        assertNormalWithVariance(6400);
    }

    private void assertNormalWithVariance(double variance) {
        assertThat(results().get(0).<Double>getAs("cdf"))
                .isCloseTo(Marginals.normal(0, Math.sqrt(variance)).cdf(100), within(1e-6));
    }

    private static String thresholds(int from, int to) {
        return IntStream.rangeClosed(from, to).mapToObj(i -> i + "\n").collect(Collectors.joining());
    }

    private void assertThresholdsAreTheirRowsNumbers(int rows) {
        assertThat(this.<Double>byId("threshold"))
                .hasSize(rows)
                .allSatisfy((id, threshold) -> assertThat(threshold).isEqualTo(Double.parseDouble(id)));
    }

    /** The later part is the larger, which Spark would put first. */
    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void rowsAreNumberedThroughThePartsInTheOrderOfTheirPaths(int partitions) throws IOException {
        file("in.csv/part-0.csv", "threshold\n" + thresholds(1, 3));
        file("in.csv/part-1.csv", "threshold\n");
        file("in.csv/part-2.csv", "threshold\n" + thresholds(4, 20));
        file("in.csv/part-3.csv", "");
        file("in.csv/_SUCCESS", "done");
        try (OutputStream packed =
                new GZIPOutputStream(Files.newOutputStream(directory.resolve("in.csv/part-4.csv.gz")))) {
            packed.write(("threshold\n" + thresholds(21, 22)).getBytes(UTF_8));
        }
        Path folder = directory.resolve("in.csv");
        assertThat(grid(partitions == 1 ? folder.toUri() : folder + "/part-*", "--partitions", partitions))
                .isEqualTo(new Submission(0, ""));
        assertThresholdsAreTheirRowsNumbers(22);
    }

    @Test
    void parquetRowsAreNumberedLikewise() {
        Path folder = directory.resolve("in.parquet");
        spark.range(1, 4, 1, 1).toDF("threshold").write().parquet(folder + "/batch=a b");
        spark.range(4, 21, 1, 1).toDF("threshold").write().parquet(folder + "/batch=c");
        for (int partitions : new int[] {1, 7}) {
            assertThat(grid(folder, "--partitions", partitions).status()).isZero();
            assertThresholdsAreTheirRowsNumbers(20);
        }
    }

    @Test
    void aParameterInOnlyOneParquetPartCounts() {
        Path folder = directory.resolve("in.parquet");
        spark.sql("SELECT 'a' AS id, 100 AS threshold").write().parquet(folder + "/batch=1");
        spark.sql("SELECT 'b' AS id, 100 AS threshold, 5 AS `copula.theta`")
                .write()
                .parquet(folder + "/batch=2");
        assertThat(grid(folder).status()).isZero();
        assertThat(byId("survival")).isEqualTo(Map.of("a", survival(1.2, 100), "b", survival(5, 100)));
    }

    private static double survival(double theta, double threshold) {
        return engine.cdf(model(theta), threshold).survival();
    }

    @Test
    void aFoldersNameMayHoldAColumn() throws IOException {
        file("one.csv/copula.theta=2.5/part.csv", "id,threshold\na,10\n");
        file("one.csv/copula.theta=4/part.csv", "threshold,id\n20,b\n");
        file("other.csv/threshold=10/part.csv", "id,copula.theta\na,2.5\n");
        file("other.csv/threshold=20/part.csv", "id,copula.theta\nb,4\n");
        for (String folder : List.of("one.csv", "other.csv")) {
            assertThat(grid(directory.resolve(folder))).isEqualTo(new Submission(0, ""));
            assertThat(byId("survival")).isEqualTo(Map.of("a", survival(2.5, 10), "b", survival(4, 20)));
        }
    }

    @Test
    void amongPartsAMessageNamesItsFile() throws IOException {
        file("in.csv/a.csv", "id,threshold\nx,1\nTotal,1\n");
        file("in.csv/b.csv", "id,threshold\ny,high\n");
        Submission run = grid(directory.resolve("in.csv"));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("a.csv, the last row", "1 results did not converge");
        assertThat(results())
                .map(row -> row.<String>getAs("message"))
                .anyMatch(message -> message != null && message.startsWith("b.csv, line 2: threshold must be"));
    }

    private void assertRefused(Object scenarios, String... words) {
        Submission run = grid(scenarios);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(words).hasLineCount(1);
        assertThat(output).doesNotExist();
    }

    @Test
    void aBadFileIsRefusedBeforeAnyResult() throws IOException {
        file("in.csv/a.csv", "threshold,copula.theta\n1,2\n");
        file("in.csv/b.csv", "threshold\n1\n");
        assertRefused(directory.resolve("in.csv"), "b.csv has the columns [threshold]");
        assertRefused(file("twice.csv", "threshold,Threshold\n1,2\n"), "twice.csv, line 1", "given twice");
        assertRefused(directory + "/absent-*.csv", "does not exist");
        assertRefused(Files.createDirectory(directory.resolve("empty.csv")), "has no files");
        assertRefused(Files.createDirectory(directory.resolve("empty.parquet")), "Parquet");
    }

    @Test
    void anOldResultIsKeptAndAnUnknownEndingIsRefused() throws IOException {
        Path scenarios = file("in.csv", "threshold\n1\n");
        Path old = file("old.csv/part-0.csv", "old");
        assertThat(Submission.of(spark, "grid", MODEL, scenarios, old.getParent())
                        .status())
                .isEqualTo(2);
        assertThat(old).hasContent("old");
        Submission run = Submission.of(spark, "cdf", MODEL, directory.resolve("new.xlsx"), "--at", 1, "--levels", 2);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("must end in .csv or .parquet");
    }

    @Test
    void aFailedWriteLeavesNoFolder() {
        Dataset<Row> good = spark.range(0, 4, 1, 4).selectExpr("id", "true AS converged");
        Dataset<Row> failing = good.map(
                (MapFunction<Row, Row>) row -> {
                    if (row.getLong(0) == 3) {
                        throw new IOException("the disk is full, as this test pretends");
                    }
                    return row;
                },
                Encoders.row(good.schema()));
        Path folder = directory.resolve("out.csv");
        assertThatThrownBy(() -> TableStorage.write(failing, folder.toString()))
                .isInstanceOf(IOException.class)
                .hasRootCauseMessage("the disk is full, as this test pretends");
        assertThat(folder).doesNotExist();
    }

    @Test
    void resultsThatCannotBeWrittenGiveStatusOne() throws IOException {
        Path scenarios = file("in.csv", "threshold\n1\n");
        Submission underAFile = Submission.of(spark, "grid", MODEL, scenarios, scenarios.resolve("out.csv"));
        assertThat(underAFile.status()).isOne();
        assertThat(underAFile.err()).contains("could not be written").hasLineCount(1);

        PrintWriter closed = new PrintWriter(OutputStream.nullOutputStream(), false, UTF_8);
        closed.close();
        assertThat(Submission.of(spark, closed, "cdf", MODEL, "--at", 1, "--levels", 2))
                .isEqualTo(
                        new Submission(1, "aep: the results could not be written to stdout" + System.lineSeparator()));
    }

    @Test
    void aRepeatedAtLosesNoThreshold() {
        output = directory.resolve("deep.parquet");
        assertThat(Submission.of(spark, "cdf", MODEL, output, "--at", "1,2", "--at=3", "--levels", 2)
                        .status())
                .isZero();
        assertThat(results()).map(row -> row.<Double>getAs("threshold")).containsExactly(1.0, 2.0, 3.0);
    }
}
