package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import java.util.List;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.internal.method.convolution.portfolio.Portfolio;
import org.aep4j.internal.method.convolution.portfolio.Portfolios;
import org.aep4j.internal.model.RiskModel;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.Entries;

/** Portfolios for the tests of this package. */
final class SamplePortfolios {
    private SamplePortfolios() {}

    static Portfolio of(Copula copula, List<Marginal> marginals, int... counts) {
        return Portfolios.of(RiskModel.sum(new CopulaJoint(copula, marginals, Entries.counted(counts)))
                .problem()
                .orElseThrow());
    }

    static Portfolio independent(Marginal... marginals) {
        int[] counts = new int[marginals.length];
        Arrays.fill(counts, 1);
        return of(Copulas.independence(), List.of(marginals), counts);
    }
}
