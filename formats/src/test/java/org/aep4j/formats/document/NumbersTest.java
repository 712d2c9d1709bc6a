package org.aep4j.formats.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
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
