package org.aep4j.formats.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetTest {
    private static Sheet open(InputStream bytes) throws IOException {
        return Sheet.open(Path.of("rows.csv"), bytes, List.of("threshold"));
    }

    private static Sheet open(String text) throws IOException {
        return open(new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    static List<Sheet.Row> rows(Sheet sheet) throws IOException {
        try (sheet) {
            List<Sheet.Row> rows = new ArrayList<>();
            for (Sheet.Row row = sheet.next(); row != null; row = sheet.next()) {
                rows.add(row);
            }
            return rows;
        }
    }

    @Test
    void whatRfc4180QuotesComesBackWithItsLine() throws IOException {
        SplittableRandom random = new SplittableRandom(4180);
        String letters = "ab\"\"\n\n,;\t| #";
        for (int round = 0; round < 200; round++) {
            String separator = String.valueOf(",;\t|".charAt(round % 4));
            StringBuilder text = new StringBuilder(String.join(separator, "\"my\nid\"", "threshold", "note") + "\n");
            List<Sheet.Row> written = new ArrayList<>();
            for (int row = 0; row < 5; row++) {
                List<String> cells = new ArrayList<>();
                for (int column = 0; column < 3; column++) {
                    cells.add(random.ints(random.nextInt(row == 0 ? 200 : 8), 0, letters.length())
                            .mapToObj(i -> letters.substring(i, i + 1))
                            .collect(Collectors.joining("", "<", ">")));
                }
                written.add(new Sheet.Row(text.toString().split("\n", -1).length, cells));
                text.append(cells.stream()
                        .map(cell -> cell.matches("[<ab>]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(separator, "", "\n")));
            }
            assertThat(rows(open(text.toString().replace("\n", round % 3 == 0 ? "\r\n" : "\n"))))
                    .isEqualTo(written);
        }
    }

    @Test
    void aStrayQuotationMarkSpoilsOneRowAndLeavesNoCellEmpty() throws IOException {
        List<Sheet.Row> rows =
                rows(open("threshold,note,theta\n1,\"oops,5\n2,\"x\",5\n3,\"big\" one,5\n4,2\" pipe,\"5\n5,x,5"));
        assertThat(rows).map(Sheet.Row::line).containsExactly(2, 3, 4, 5, 6);
        assertThat(rows.get(0).cell(2)).contains("never closed");
        assertThat(rows.subList(1, 5)).allSatisfy(row -> assertThat(row.cell(2)).isEqualTo("5"));
    }

    /** The first cell is read, in a file that also has the second. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            , | 1,250.75    | 1         | 1250.75
            , | 1,250,000   | 1         | 1250000
            , | 12,50,000.5 | 1         | 1250000.5
            , | (1,200.50)  | 1         | -1200.5
            , | 1,250       | 2,000.50  | 1250
            , | (1,250)     | 2,000,000 | -1250
            , | 1.250       | 2,000.50  | 1.25
            ; | 1.250.000,5 | 1         | 1250000.5
            ; | 1.250       | 2.000,50  | 1250
            ; | 1,250       | 2.000,50  | 1.25
            ; | 1,250       | 2,000.50  | 1250
            ; | -1 250      | 1         | -1250
            , | 1,250       | 0.5       |
            , | (1,250)     | 1         |
            , | 1.250       | 1.234.567 |
            ; | 1.250       | 0,5       |
            , | 1,25.5      | 1         |
            , | 1,250,75    | 1         |
            , | 1.2.3       | 1         |
            , | (-1)        | 1         |
            """)
    void aNumberIsReadUnlessItsMarksAreAmbiguous(char separator, String cell, String other, Double value)
            throws IOException {
        Decimals decimals = new Decimals(separator);
        decimals.see(List.of(cell, other));
        if (value == null) {
            assertThatThrownBy(() -> decimals.number("x", cell)).hasMessageContaining(cell);
        } else {
            assertThat(decimals.number("x", cell)).isEqualTo(value);
        }
    }

    @Test
    void anEndlessLineIsRefused() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return '1';
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                return length;
            }
        };
        assertThatThrownBy(() -> open(endless)).hasMessageContaining("limit of 1048576 characters");
    }
}
