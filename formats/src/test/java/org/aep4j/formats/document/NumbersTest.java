package org.aep4j.formats.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @Test
    void aWholeNumberMayBeWrittenAsADoubleThatKeepsIt() {
        assertThat(Stream.of("8", "8.00", "0.8E1").map(text -> OptionValues.whole("seed", text)))
                .containsOnly(8L);
        assertThat(OptionValues.whole("seed", "9007199254740993")).isEqualTo((1L << 53) + 1);
        for (String text : new String[] {"8.5", "9.007199254740993E15", "eight"}) {
            assertThatThrownBy(() -> OptionValues.whole("seed", text)).hasMessageContaining("a whole number");
        }
    }

    @Test
    void everyFiniteDoubleRoundTrips() {
        new SplittableRandom(7)
                .longs(20_000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value ->
                        assertThat(Numbers.parse(Numbers.format(value))).hasValue(value));
    }

    @ParameterizedTest
    @CsvSource({"100, 100", "2e23, 2e23", "0.00001, 1e-5", "0.25, 0.25", "-Infinity, -Infinity"})
    void writesTheShortestText(double value, String text) {
        assertThat(Numbers.format(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1d", "0x1p3", "NaN", "1,5", "1 000", "1e", "."})
    void readsOnlyDecimalNumbers(String text) {
        assertThat(Numbers.parse(text)).isEmpty();
    }
}
