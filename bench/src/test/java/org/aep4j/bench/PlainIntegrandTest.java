package org.aep4j.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Model;
import org.junit.jupiter.api.Test;

class PlainIntegrandTest {
    @Test
    void thePapersFormulasAgreeWithTheContour() {
        Random random = new Random(1);
        double[] weights = random.doubles(40, -1, 1).toArray();
        double[] noncentrality = random.doubles(40, 0, 2).toArray();
        double[] df = DoubleStream.generate(() -> 1).limit(40).toArray();
        try (Engine engine = Engine.create()) {
            Model model = Model.chiSquares(weights, df, noncentrality, 0, 0);
            assertThat(PlainIntegrand.cdf(weights, noncentrality, 3, 5, 2000))
                    .isCloseTo(engine.cdf(model, 3, Accuracy.absolute(1e-13)).cdf(), within(1e-13));
        }
    }
}
