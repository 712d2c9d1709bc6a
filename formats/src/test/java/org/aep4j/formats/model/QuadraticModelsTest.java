package org.aep4j.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aep4j.Engine;
import org.aep4j.formats.document.BadFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadraticModelsTest {
    private static final String NORMAL = "normal: {mean: [1, 0], covariance: [[1, 0.5], [0.5, 2]]}\n";

    @TempDir
    Path directory;

    private ModelFile read(String text) throws IOException {
        return ModelFile.read(Files.writeString(directory.resolve("model.yaml"), text));
    }

    private double cdf(String text) throws IOException {
        try (Engine engine = Engine.create()) {
            return engine.cdf(read(text).model(), 1.5).cdf();
        }
    }

    @Test
    void gammaIsHalvedAndLabelsAlignTheFiles() throws IOException {
        Files.writeString(directory.resolve("covariance.csv"), ",a,b\na,1,0.5\nb,0.5,2\n");
        Files.writeString(directory.resolve("gamma.csv"), ";B;A\nB;-2;1\nA;1;6\n");
        Files.writeString(directory.resolve("delta.csv"), "b,2\na,1\n");
        String files =
                "normal: {mean: [1, 0], covariance: covariance.csv}\nquadratic: {delta: delta.csv, gamma: gamma.csv}";
        assertThat(cdf(files))
                .isEqualTo(cdf(NORMAL + "quadratic: {matrix: [[3, 1], [0, -1]], linear: [1, 2], constant: 0}"));
        assertThat(read(files).sources()).hasSize(4);
        Files.writeString(directory.resolve("delta.csv"), "delta_b,2\ndelta_a,1\n");
        assertThatThrownBy(() -> read(files)).hasMessageContaining("use the same labels in all files");
    }

    @Test
    void aFileMayHaveOnlySomeFactorsButNoOthers() throws IOException {
        Files.writeString(directory.resolve("covariance.csv"), ",a,b\na,1,0.5\nb,0.5,2\n");
        Files.writeString(directory.resolve("gamma.csv"), ",B\nB,-2\n");
        Files.writeString(directory.resolve("delta.csv"), "factor,delta\na,\"(1,200.50)\"\n");
        String files =
                "normal: {mean: [1, 0], covariance: covariance.csv}\nquadratic: {delta: delta.csv, gamma: gamma.csv}";
        assertThat(cdf(files)).isEqualTo(cdf(NORMAL + "quadratic: {delta: [-1200.5, 0], gamma: [[0, 0], [0, -2]]}"));
        assertThat(read(files).warnings()).singleElement().asString().contains("delta.csv: has no entry for \"b\"");
        assertThat(cdf(read(files).toText())).isEqualTo(cdf(files));
        Files.writeString(directory.resolve("gamma.csv"), ",c\nc,-2\n");
        assertThatThrownBy(() -> read(files)).hasMessageContaining("has the label \"c\", which the model's first");
    }

    @Test
    void labelsThatTheCovarianceCannotMatchGetAWarning() throws IOException {
        Files.writeString(directory.resolve("delta.csv"), "b,1.5\na,1\n");
        assertThat(read(NORMAL + "quadratic: {delta: delta.csv}").warnings())
                .singleElement()
                .asString()
                .contains("its labels go by position");
    }

    @Test
    void partsThatAreLeftOutAreZeroAndDfIsOne() throws IOException {
        assertThat(cdf("chiSquares: {weights: [0.5, 0.5]}")).isCloseTo(1 - Math.exp(-1.5), within(1e-14));
        assertThat(cdf(NORMAL + "quadratic: {delta: [1.5, 1]}")).isCloseTo(0.5, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            quadratic: {matrix: [[1, 0], [0, 1]], delta: [1, 2]} | quadratic.delta cannot stand beside matrix
            quadratic: {delta: [1, 2, 3]}                        | quadratic.delta must have one entry for each row
            quadratic: {constant: 1}                             | must have matrix and linear, or delta and gamma
            quadratic: {gama: [[1]]}                             | did you mean gamma
            quadratic: {gamma: missing.csv}                      | which does not exist
            chiSquares: {weights: [1]}                           | normal cannot stand beside chiSquares
            marginals: []                                        | marginals cannot stand beside normal
            $schema: x                                           | quadratic is missing
            """)
    void namesWhatIsWrong(String line, String message) {
        assertThatThrownBy(() -> read(NORMAL + line))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anEntryIsRefusedOnItsLine() {
        assertThatThrownBy(() -> read("chiSquares:\n  weights: [1, 2]\n  df:\n    - 1\n    - 0\n"))
                .hasMessageContaining("5: chiSquares.df.2 must be from 1e-9");
    }
}
