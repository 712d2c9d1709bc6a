package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClusterTest {
    @AutoClose
    private static final Engine ENGINE = Engine.create();

    @AutoClose
    private static final Engine OTHER =
            Engine.builder().threads(1).memory(256 << 10).build();

    private static String bits(Estimate estimate) {
        return estimate + " " + estimate.evaluations() + " "
                + estimate.trace().stream()
                        .map(level -> level.value() + " " + level.cubes() + " " + level.residual())
                        .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"AEP", "AEP_E", "GAEP_BISECTION", "GAEP_GRADIENT", "GAEP_E"})
    void anySplitGivesTheBitsOfOneMachine(Method method) {
        Model model =
                Model.sum(Copulas.gumbel(1.5), Marginals.lomax(0.9), Marginals.gamma(2, 1), Marginals.exponential(1));
        Options plain = Options.defaults().withMethod(method);
        for (Options options : List.of(plain.withLevels(8), plain.withMaxEvaluations(500_000))) {
            for (int count : new int[] {1, 3, 40}) {
                AtomicInteger computed = new AtomicInteger();
                Cluster cluster = new Cluster() {
                    @Override
                    public int shares(double evaluations) {
                        return count;
                    }

                    @Override
                    public List<long[]> run(List<Share> shares) {
                        computed.addAndGet(shares.size());
                        List<long[]> sums = new ArrayList<>(shares.stream()
                                .map(share -> OTHER.compute(share, Options.defaults()))
                                .toList());
                        Collections.reverse(sums);
                        return sums;
                    }
                };
                assertThat(bits(ENGINE.cdf(model, 7, options.withCluster(cluster))))
                        .isEqualTo(bits(ENGINE.cdf(model, 7, options)));
                assertThat(computed).hasValueGreaterThanOrEqualTo(count);
            }
        }
    }
}
