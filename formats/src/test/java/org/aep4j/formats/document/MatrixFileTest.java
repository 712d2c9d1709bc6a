package org.aep4j.formats.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFileTest {
    private static final double[][] MATRIX = {{1, 0.5, -0.25}, {0.5, 1, 0.3}, {-0.25, 0.3, 1}};

    @TempDir
    Path directory;

    /** A slash stands for a line end. */
    private double[][] read(String text) throws IOException {
        return MatrixFile.read(Files.writeString(directory.resolve("matrix.csv"), text.replace("/", "\r\n")))
                .entries(List.of("fire", "wind", "flood"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,0.5,-0.25/0.5,1,0.3/-0.25,0.3,1",
                "1;0,5;-0,25/0,5;1;0,3/-0,25;0,3;1/",
                "1\t0.5\t-0.25/0.5\t1\t0.3//-0.25\t0.3\t1",
                " 1  0.5 -0.25/ 0.5  1  0.3/-0.25 0.3 1",
                "100%,50%,-25%/50%,100%,30%/-25%,30%,100%",
                "1/0.5,1/-0.25,0.3,1",
                "1,0.5,-0.25/,1,0.3/,,1",
                "Correlations//,a,b,c/a,1,0.5,-0.25/b,0.5,1,0.3/c,-0.25,0.3,1",
                ",flood,fire,wind/0,1,-0.25,0.3/1,-0.25,1,0.5/2,0.3,0.5,1",
                ",2,5,10/2,1,0.5,-0.25/5,0.5,1,0.3/10,-0.25,0.3,1",
                ",0,1,2/0,1,0.5,-0.25/1,0.5,1,0.3/2,-0.25,0.3,1",
                "\"V1\",\"V2\",\"V3\"/1,0.5,-0.25/0.5,1,0.3/-0.25,0.3,1",
                ",Flood,Fire,Wind/Flood,1,-0.25,0.3/Fire,-0.25,1,0.5/Wind,0.3,0.5,1"
            })
    void readsAMatrixAsPeopleSaveIt(String text) throws IOException {
        assertThat(read(text)).isDeepEqualTo(MATRIX);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a,b,c                                    | holds no numbers
        1,0.5/0.5,high                           | must have a number in column 2
        1,0.5,0.2/0.5,1,0.3                      | it must be square
        ,wind,fire/fire,1,0.5/wind,0.5,1         | columns in another order than its rows
        wind,1,0,0/fire,0,1,0/hail,0,0,1         | but the model has it in place 2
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
}
