package org.aep4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.aep4j.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A quick slice of {@link Honesty}. */
class HonestyTest {
    @ParameterizedTest
    @EnumSource
    void theTrueErrorStaysWithinTheStatedOne(KnownSum.Kind kind) {
        int[] levels = {0, 0, 9, 7, 4, 4};
        try (Engine engine = Engine.create()) {
            for (int dimension = 2; dimension < levels.length; dimension++) {
                Honesty honesty = Honesty.measure(engine, kind, dimension, levels[dimension], dimension < 4 ? 40 : 8);
                assertThat(honesty.worst()).as("%d dimensions", dimension).isLessThanOrEqualTo(1);
            }
        }
    }
}
