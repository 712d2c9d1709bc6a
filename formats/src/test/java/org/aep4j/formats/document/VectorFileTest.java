package org.aep4j.formats.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorFileTest {
    private static final List<String> NAMES = List.of("fire", "wind", "flood");

    @TempDir
    Path directory;

    /** A slash stands for a line end. */
    private double[] read(String text) throws IOException {
        return read(text, Names.ofMarginals(NAMES));
    }

    private double[] read(String text, Names names) throws IOException {
        return VectorFile.read(
                Files.writeString(directory.resolve("vector.csv"), text.replace("/", "\r\n")),
                names,
                Names.Gaps.REFUSED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5/-2/0.25",
                "1.5,-2,0.25",
                "1.5,(2),0.25",
                "(1),(2),(3)/1.5,-2,0.25",
                "1.5,(1)/-2,(2)/0.25,(3)",
                "WIND.,(2.00)/_flood,0.25/Fi re,1.5",
                "# flood,fire,wind/0.25,1.5,-2",
                "1,5;-2;0,25",
                "1,5;/-2;/0,25;",
                "Deltas//delta/1.5/-2/25%",
                "factor,delta/Flood,0.25/Fire,1.5/Wind,-2",
                "Wind;-2/Flood;0,25/Fire;1,5",
                "delta,factor/0.25,flood/1.5,fire/-2,wind",
                "wind,-2,checked/flood,0.25/fire,1.5,checked",
                "factor,unit,delta/wind,USD,-2/flood,EUR,0.25/fire,USD,1.5",
                ",factor,delta/0,wind,-2/1,flood,0.25/2,fire,1.5",
                "0/1.5/-2.0/0.25",
                "factor,0/wind,-2.0/fire,1.5/flood,0.25",
                "Deltas 2024/1.5/-2/0.25",
                "fire wind flood/1 1.5 -2 0.25",
                "flood,fire,wind/0.25,1.5,-2",
                ",flood,fire,wind/delta,0.25,1.5,-2",
                ",flood,fire,wind/0,0.25,1.5,-2",
                ",0/0,1.5/1,-2/2,0.25",
                ",0/wind,-2/fire,1.5/flood,0.25",
                ",0,1,2/0,1.5,-2,0.25",
                "\"\",\"x\"/\"1\",1.5/\"2\",-2/\"3\",0.25"
            })
    void readsAVectorAsPeopleSaveIt(String text) throws IOException {
        assertThat(read(text)).containsExactly(1.5, -2, 0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NA,1.5        | 0
            NA/delta,1.5  | 0
            ,NA/delta,1.5 | 0
            delta,1.5     | 1
            (1)/1.5       | 0
            1.5,(1)       | 0
            """)
    void readsTheEntryOfALoneFactor(String text, int warnings) throws IOException {
        Names names = Names.ofFactors();
        MatrixFile.read(Files.writeString(directory.resolve("matrix.csv"), ",NA\nNA,4"))
                .entries(MatrixKind.COVARIANCE, names);
        assertThat(read(text, names)).containsExactly(1.5);
        assertThat(names.warnings()).hasSize(warnings);
    }

    @Test
    void aBracketedOneIsANumberIfNothingShowsTheSize() throws IOException {
        Names names = Names.ofFactors();
        assertThat(read("(1),1.5", names)).containsExactly(-1, 1.5);
        assertThat(names.warnings()).singleElement().asString().contains("is taken as -1");
    }

    @Tag("slow")
    @Test
    void onlyAVectorThatIsTooLongForItsModelHasALimitOnItsRows() throws IOException {
        String text = "2/".repeat(600_000) + "3";
        Names names = Names.ofFactors();
        assertThat(read(text, names)).hasSize(600_001).endsWith(2, 3);
        assertThat(read(text, names)).hasSize(600_001);
        assertThatThrownBy(() -> read(text)).hasMessageContaining("limit of 600000 rows");
    }

    @Test
    void aSpreadsheetsEmptyRowsDoNotCount() throws IOException {
        assertThat(read("1.5,/-2,/0.25,/" + ",/".repeat(600_000))).containsExactly(1.5, -2, 0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,5/2,5/3,5                 | decimal commas need a semicolon
            1,0,0/0,1,0/0,0,1           | one column or one row
            1/two/3                     | in column 1, but has
            NaN/2/3                     | in column 1, but has "NaN"
            $1.5,2,3                    | in column 1, but has "$1.5"
            1/#VALUE!/3                 | in column 1, but has "#VALUE!"
            name,delta/a,/b,2/c,3       | an empty cell
            a,"1,250"/b,3/c,4           | may have a thousands separator
            a;1.250/b;3,5/c;4           | may have a thousands separator
            1.0/""/3.0                  | but has "NaN"
            1,,3                        | an empty cell
            hail,1/fire,2/wind,3        | "hail", which matches no name, in the place of "fire"
            wind,1/fire,2               | not exactly one for "flood"
            wind,high/fire,2/flood,3    | but has "high"
            ,2/,6/,7                    | may follow an empty column
            wind,/fire,2/flood,3        | an empty cell
            """)
    void namesWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
    }
}
