package org.aep4j.formats.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        return VectorFile.read(Files.writeString(directory.resolve("vector.csv"), text.replace("/", "\r\n")), NAMES, 3)
                .entries(NAMES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5/-2/0.25",
                "1.5,-2,0.25",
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
            1,5/2,5/3,5                 | decimal commas need a semicolon
            1,0,0/0,1,0/0,0,1           | one column or one row
            1/two/3                     | must have a number, but has
            NaN/2/3                     | must have a number, but has "NaN"
            (1.5),2,3                   | must have a number, but has "(1.5)"
            1/#VALUE!/3                 | must have a number, but has "#VALUE!"
            name,delta/a,/b,2/c,3       | an empty cell
            a,"1,250"/b,3/c,4           | may have a thousands separator
            a;1.250/b;3,5/c;4           | may have a thousands separator
            1.0/""/3.0                  | but has "NaN"
            1,,3                        | an empty cell
            wind,1/fire,2/hail,3        | but the model has it in place 2
            """)
    void namesWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
    }
}
