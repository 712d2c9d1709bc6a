package org.aep4j.bench.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FftRaceTest {
    @ParameterizedTest
    @CsvSource({"64, 1", "512, 24", "4096, 1"})
    void bothComputeTheSameTransform(int n, int lanes) {
        FftRace race = new FftRace(n, lanes);
        race.runLibrary();
        assertThat(race.difference()).isGreaterThan(0.1);
        race.run(VectorSupport.scalarKernels().blocks());
        assertThat(race.difference()).isLessThan(1e-15);
    }
}
