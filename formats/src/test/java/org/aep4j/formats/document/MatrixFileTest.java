package org.aep4j.formats.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFileTest {
    private static final double[][] MATRIX = {{1, 0.5, -0.25}, {0.5, 1, 0.3}, {-0.25, 0.3, 1}};

    @TempDir
    Path directory;

    private Names names = Names.ofMarginals(List.of("fire", "wind", "flood"));

    /** A slash stands for a line end. */
    private double[][] read(MatrixKind kind, String text) throws IOException {
        return MatrixFile.read(Files.writeString(directory.resolve("matrix.csv"), text.replace("/", "\r\n")))
                .entries(kind, names);
    }

    private double[][] read(String text) throws IOException {
        return read(MatrixKind.CORRELATION, text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,0.5,-0.25/0.5,1,0.3/-0.25,0.3,1",
                "1;0,5;-0,25/0,5;1;0,3/-0,25;0,3;1/",
                "1\t0.5\t-0.25/0.5\t1\t0.3//-0.25\t0.3\t1",
                " 1  0.5 -0.25/ 0.5  1  0.3/-0.25 0.3 1",
                "1 0,5 -0,25/0,5 1 0,3/-0,25 0,3 1",
                "100%,50%,-25%/50%,100%,30%/(25%),30%,100%",
                "1/0.5,1/-0.25,0.3,1",
                "1,0.5,-0.25/,1,0.3/,,1",
                "Correlations/1,0.5,-0.25/0.5,1,0.3/-0.25,0.3,1",
                ",flood,fire,wind/0,1,-0.25,0.3/1,-0.25,1,0.5/2,0.3,0.5,1",
                ",0,1,2/0,1,0.5,-0.25/1,0.5,1,0.3/2,-0.25,0.3,1",
                ",(1),(2),(3)/fire,1/wind,0.5,1/flood,-0.25,0.3,1",
                ",Flood,Fire,Wind/Flood,1,-0.25,0.3/Fire,-0.25,1,0.5/Wind,0.3,0.5,1",
                "Flood,Fire,Wind/Flood,1,-0.25,0.3/Fire,-0.25,1,0.5/Wind,0.3,0.5,1",
                "Q4/,,Flood,Fire,Wind/,Flood,1,-0.25,0.3/,Fire,-0.25,1,0.5/,Wind,0.3,0.5,1",
                "# flood fire wind/1 -0.25 0.3/-0.25 1 0.5/0.3 0.5 1",
                ",wind,flood,fire/fire,0.5,-0.25,1/wind,1,0.3,0.5/flood,0.3,1,-0.25",
                ",fire,wind,flood/fire,,,/wind,0.5,,/flood,-0.25,0.3,",
                ",fire,wind,flood/fire,,0.5,-0.25/wind,,,0.3/flood,,,",
                ",fire,wind,flood/fire,-/wind,0.5,-/flood,-0.25,0.3,-",
                ",fire,wind,flood/fire,1,NaN,NaN/wind,0.5,1,NaN/flood,-0.25,0.3,1",
                ",0.5,-0.25/0.5,,0.3/-0.25,0.3,",
                "fire,NA,0.5,-0.25/wind,0.5,NA,0.3/flood,-0.25,0.3,NA",
                "NA,NA,NA/0.5,NA,NA/-0.25,0.3,NA",
                "NA,0.5,-0.25/NA,NA,0.3/NA,NA,NA",
                "fire,wind,flood/nan,nan,nan/0.5,nan,nan/-0.25,0.3,nan",
                "fire,NA,NA,NA/wind,0.5,NA,NA/flood,-0.25,0.3,NA",
                "flood/fire,-0.25/wind,0.3,0.5",
                ",flood,fire/fire,-0.25/wind,0.3,0.5",
                ",fire,wind/flood,-0.25,0.3/fire,,0.5",
                "0.5/-0.25,0.3",
                ",0.5,-0.25/,,0.3/,,",
                "wind,flood,0.3/Fire,Wind,0.5/flood,fire,-0.25",
                ",from,to,rho/0,wind,flood,0.3/1,fire,wind,0.5/2,flood,fire,-0.25",
                "1,1,1/1,3,-0.25/1,2,0.5/2,2,1/2,3,0.3/3,3,1",
                ",hail,wind,fire,flood/hail,1/wind,0.9,1/fire,0.8,0.5,1/flood,0.7,0.3,-0.25,1"
            })
    void readsAMatrixAsPeopleSaveIt(String text) throws IOException {
        assertThat(read(text)).isDeepEqualTo(MATRIX);
        assertThat(names.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Correlations//,a,b,c/a,1,0.5,-0.25/b,0.5,1,0.3/c,-0.25,0.3,1    | "a", "b", "c" taken as "fire", "wind", "flood"
        ,2,5,10/2,1,0.5,-0.25/5,0.5,1,0.3/10,-0.25,0.3,1                | "2", "5", "10" taken as
        V1,V2,V3/1,0.5,-0.25/0.5,1,0.3/-0.25,0.3,1                      | "V1", "V2", "V3" taken as
        wind,1/fire,0.5,1/hail,0.3,-0.25,1                              | "hail" taken as "flood"
        Layer 1 xs 5 net,1/Layer 2 xs 6 net,0.5,1/C 3 x 7,-0.25,0.3,1   | "Layer 1 xs 5 net"
        ,flood,fire,wind/FL,1/FI,-0.25,1/WI,0.3,0.5,1                   | columns whose labels match no row's go by position
        fire,wind,0.5/fire,flood,-0.25/wind,flood,0.3/fier,wind,0.1     | play no part: "fier"
        """)
    void warnsOfLabelsThatItCannotUse(String text, String warning) throws IOException {
        assertThat(read(text)).isDeepEqualTo(MATRIX);
        assertThat(names.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a,b,c                                          | holds no numbers
        1,0.5/0.5,high                                 | must have a number in column 2
        1,0.5,0.2/0.5,1,0.3                            | it must be square
        1,0.5,0.2/0.5,1,/0.2,0.3,1                     | line 2: must have a number in column 3
        1/NaN,1/0.2,0.3,1                              | must have a number in column
        ,wind,hail/fire,1,0.5/wind,0.5,1               | columns in another order than its rows
        hail,1,0,0/fire,0,1,0/wind,0,0,1               | "hail", which matches no name, in the place of "fire"
        fire,1/wind,0,1/hail,0,0,1/quake,0,0,0,1       | not exactly one for "flood"
        fire,1/wind,0,1/flood,0,0,1/flood,0,0,0,1      | not exactly one for "flood"
        1,0,0/0.5,1,0/-0.25,0.3,1                      | only zeros above its diagonal, which is ambiguous
        wind,1,0.5,0.3/fire,0,1,0.2/flood,0,0,1        | only zeros below its diagonal, which is ambiguous
        fire,wind,0.5/fire,flood,0.1/Fire,wind,0.2     | line 3: has the same pair as line 1
        fire,wind,NaN/fire,flood,0.1/wind,flood,0.2    | line 1: must have a number in column 3
        fire,one,0,0/wind,0,1,0/flood,0,0,1            | line 1: must have a number in column 2
        1,0.5/"0.5,1                                   | never closed
        """)
    void namesWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aSmallTriangleHasNoHeader() throws IOException {
        assertThat(read("1/0.5,1")).isDeepEqualTo(new double[][] {{1, 0.5}, {0.5, 1}});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",fire,wind,flood/fire,,,/wind,,1250.5,-2/flood,,-2,",
                ",fire,wind,flood/fire,-,-,-/wind,-,\"1,250.50\",(2)/flood,-,(2),-",
                "fire/wind,,1250.5,-2/flood,,-2",
                ";Flood;Wind/Flood;;-2/Wind;;1 250,5",
                "wind,wind,1250.5/flood,wind,-2"
            })
    void aGammaMayLeaveOutItsZeros(String text) throws IOException {
        assertThat(read(MatrixKind.GAMMA, text)).isDeepEqualTo(new double[][] {{0, 0, 0}, {0, 1250.5, -2}, {0, -2, 0}});
        assertThat(names.warnings()).isEmpty();
    }

    @Test
    void aGammaIsNotGuessedAt() throws IOException {
        assertThatThrownBy(() -> read(MatrixKind.GAMMA, "1,0,0/0,NaN,0/0,0,1")).hasMessageContaining("\"NaN\"");
        assertThat(read(MatrixKind.GAMMA, "1,2,0/0,1,0/0,0,1")[1][0]).isZero();
        assertThat(names.warnings()).singleElement().asString().contains("halves the cross gammas");
    }

    @Test
    void aCovarianceNeedsEachVariance() {
        assertThatThrownBy(() -> read(MatrixKind.COVARIANCE, "fire,fire,1/wind,wind,1/wind,flood,0.5"))
                .hasMessageContaining("no variance for \"flood\"");
        assertThatThrownBy(() -> read(MatrixKind.COVARIANCE, "NaN,3,4/3,9,0/4,0,9"))
                .hasMessageContaining("\"NaN\"");
    }

    @Test
    void groupedNumbersBetweenSemicolonsAreNotCutAtTheirSpaces() throws IOException {
        assertThat(read(MatrixKind.COVARIANCE, "1 250 000,75;2 000 000/2 000 000;9 000 000"))
                .isDeepEqualTo(new double[][] {{1250000.75, 2e6}, {2e6, 9e6}});
    }

    /** The names come in pairs that differ only in a sign, a decimal point, a zero or letter case. */
    @Test
    void anyOrderOfRowsAndColumnsAndAnySpellingGiveTheSameMatrix() throws IOException {
        List<String> known =
                List.of("AA+", "AA-", "AA", "1.5y", "15y", "1.05y", "line_1", "line_10", "Zürich", "x", "X", "火災");
        List<String> spelt = List.of(
                "aa +", "aa -", "a.a", "1_5 Y", "015Y", "1.05 Y", "Line 01", "LINE-10", "zurich", "x", "X", "火 災");
        Random random = new Random(12);
        for (int round = 0; round < 100; round++) {
            List<Integer> rows =
                    new ArrayList<>(IntStream.range(0, known.size()).boxed().toList());
            List<Integer> columns = new ArrayList<>(rows);
            Collections.shuffle(rows, random);
            Collections.shuffle(columns, random);
            StringBuilder text = new StringBuilder();
            columns.forEach(column -> text.append(',').append(known.get(column)));
            for (int row : rows) {
                text.append('/').append(spelt.get(row));
                columns.forEach(column -> text.append(',').append(100 * row + column));
            }
            int size = 2 + random.nextInt(known.size() - 1);
            names = Names.ofMarginals(known.subList(0, size));
            double[][] matrix = read(MatrixKind.FORM, text.toString());
            assertThat(matrix).hasDimensions(size, size);
            for (int i = 0; i < size * size; i++) {
                assertThat(matrix[i / size][i % size]).as("%s", text).isEqualTo(100 * (i / size) + i % size);
            }
            assertThat(names.warnings()).isEmpty();
        }
    }

    @Test
    void aLabelThatFitsTwoNamesFitsNeither() throws IOException {
        names = Names.ofMarginals(List.of("a_b", "a-b"));
        read("A B,1/A.B,0.5,1");
        assertThat(names.warnings()).singleElement().asString().contains("go by position");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {",NA/NA,4.5", "factor;NaN/NaN;4,5", "NA,4.5", "Book/None/None\t4.5", "(1)/4.5", "(1)/(1),4.5"})
    void aLoneFactorMayHaveAnyLabel(String text) throws IOException {
        names = Names.ofFactors();
        assertThat(read(MatrixKind.COVARIANCE, text)).isDeepEqualTo(new double[][] {{4.5}});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EU,NA/7,2/2,9",
                "Book/EU;NA/7/2;9",
                "NA,null/9,2/,7",
                "null,7,2/NA,2,9",
                ",null,NA/null,7/NA,2,9"
            })
    void aLabelMayLookLikeAMissingValue(String text) throws IOException {
        names = Names.ofMarginals(List.of("NA", text.contains("EU") ? "EU" : "null"));
        assertThat(read(MatrixKind.COVARIANCE, text)).isDeepEqualTo(new double[][] {{9, 2}, {2, 7}});
        assertThat(names.warnings()).isEmpty();
    }

    @Test
    void dashesAreNoLabels() throws IOException {
        names = Names.ofMarginals(List.of("a", "b"));
        assertThat(read(MatrixKind.GAMMA, "-;-/-;5")).isDeepEqualTo(new double[][] {{0, 0}, {0, 5}});
    }

    /** The cells, with the empty ones, are more than a list of pairs or a workbook may have. */
    @Tag("slow")
    @Test
    void readsATriangleOfThousandsOfFactors() throws IOException {
        int size = 2300;
        names = Names.ofFactors();
        double[][] entries = read(
                MatrixKind.COVARIANCE,
                IntStream.range(0, size)
                        .mapToObj(i -> ",".repeat(i) + (size + i) + ("," + i % 7).repeat(size - 1 - i))
                        .collect(Collectors.joining("/")));
        assertThat(entries).hasDimensions(size, size);
        assertThat(entries[size - 1])
                .containsExactly(IntStream.range(0, size)
                        .mapToDouble(i -> i == size - 1 ? size + i : i % 7)
                        .toArray());
    }

    @Test
    void refusesFilesBeyondItsLimits() {
        assertThatThrownBy(() -> read("1/".repeat(600_001))).hasMessageContaining("limit of 600000 rows");
        assertThatThrownBy(() -> read(("1,".repeat(800) + "1/").repeat(7000)))
                .hasMessageContaining("limit of 5000000 cells");
        assertThatThrownBy(() -> read("1,".repeat(6100))).hasMessageContaining("limit of 6050 columns");
        assertThatThrownBy(() -> read("1/".repeat(6002))).hasMessageContaining("limit of 6000");
        assertThatThrownBy(() -> read("1,".repeat(600_000))).hasMessageContaining("limit of 1048576 characters");
        String pairs = IntStream.range(0, 1200)
                .mapToObj(i -> "a" + i + ",b" + i + ",1/")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> read(pairs)).hasMessageContaining("limit of 2200");
    }
}
