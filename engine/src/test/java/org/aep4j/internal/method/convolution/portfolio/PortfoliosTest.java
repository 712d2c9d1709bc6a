package org.aep4j.internal.method.convolution.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.Aggregate;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.internal.model.RiskModel;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.Entries;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PortfoliosTest {
    private static AggregationProblem book(Copula copula, List<Marginal> marginals, int... counts) {
        return RiskModel.sum(new CopulaJoint(copula, marginals, Entries.counted(counts)))
                .problem()
                .orElseThrow();
    }

    private static AggregationProblem of(String expression, Marginal... marginals) {
        return RiskModel.of(
                        Aggregate.expression(expression, marginals.length),
                        new CopulaJoint(Copulas.gaussian(0.3), List.of(marginals)))
                .problem()
                .orElseThrow();
    }

    private static Marginal gamma() {
        return Marginals.gamma(2, 1);
    }

    @Test
    void groupsByMarginalAndWeightAndFoldsConstantsAsDecimals() {
        AggregationProblem problem =
                of("x1 - x2 + x3 + 2*x4 + 0*x5 + 0.1", gamma(), gamma(), gamma(), Marginals.constant(0.1), gamma());
        Portfolio portfolio = Portfolios.of(problem);
        assertThat(Portfolios.refusal(problem)).isEmpty();
        assertThat(portfolio.terms())
                .extracting(Term::risk, Term::count, Term::weight)
                .containsExactly(tuple(0, 2, 1.0), tuple(1, 1, -1.0));
        assertThat(portfolio.constant()).isEqualTo(0.3);
        assertThat(IntStream.range(0, 5).map(portfolio.termOfRisk())).containsExactly(0, 1, 0, -1, -1);
    }

    @Test
    void groupsEntriesByTheirLoadings() {
        Marginal loan = Marginals.compound(Marginals.bernoulli(0.1), gamma());
        Copula copula = Copulas.drivingFrequency(Copulas.gaussianWithLoadings(new double[] {0.3, 0.5, 0.3, 0.3}));
        Portfolio portfolio = Portfolios.of(book(copula, List.of(loan, loan, gamma(), loan), 10, 20, 5, 100));
        assertThat(portfolio.terms())
                .extracting(Term::risk, Term::count, Term::drivesFrequency)
                .containsExactly(tuple(0, 110, true), tuple(10, 20, true), tuple(30, 5, false));
        assertThat(IntStream.of(9, 10, 29, 30, 35, 134).map(portfolio.termOfRisk()))
                .containsExactly(0, 1, 1, 2, 0, 0);
    }

    @Test
    void aMonotoneLayerOfOneRiskIsAMarginal() {
        Marginal claim = Marginals.exponential(1);
        Portfolio portfolio = Portfolios.of(of(
                "min(x1, 2) + min(x2, 2) - 0.5*max(x3 - 1, 0) + 3*abs(x4 + 1) + min(x5, 0.2) + x6 - min(max(x6 - 1, 0), 2)",
                claim,
                claim,
                claim,
                claim,
                Marginals.constant(7),
                claim));
        List<Term> terms = portfolio.terms();
        assertThat(terms)
                .extracting(Term::risk, Term::count, Term::weight)
                .containsExactly(tuple(0, 2, 1.0), tuple(2, 1, -1.0), tuple(3, 1, 3.0), tuple(5, 1, 1.0));
        assertThat(portfolio.constant()).isEqualTo(3.2);
        assertThat(terms.get(0).marginal().massAt(2)).isCloseTo(Math.exp(-2), within(1e-15));
        assertThat(terms.get(1).marginal().survival(4)).isCloseTo(Math.exp(-9), within(1e-18));
        assertThat(terms.get(3).marginal().massAt(1)).isCloseTo(Math.exp(-1) - Math.exp(-3), within(1e-15));
        assertThat(terms.get(3).marginal().survival(1.5)).isCloseTo(Math.exp(-3.5), within(1e-16));
    }

    @Test
    void refusesWhatIsNoPortfolio() {
        assertThat(Portfolios.refusal(of("x1 * x2", gamma(), gamma()))
                        .orElseThrow()
                        .message())
                .contains("must be linear");
        assertThat(Portfolios.refusal(of("abs(x1 - 1) + x2", gamma(), gamma()))).isPresent();
        assertThat(Portfolios.refusal(of("min(x1 + x2, 3)", gamma(), gamma()))).isPresent();
    }

    @Test
    @Tag("slow")
    void refusesTooManyUnlikeRisks() {
        List<Marginal> unlike = IntStream.rangeClosed(1, Portfolios.MOST_TERMS + 1)
                .mapToObj(Marginals::exponential)
                .toList();
        AggregationProblem large = RiskModel.sum(new CopulaJoint(Copulas.independence(), unlike))
                .problem()
                .orElseThrow();
        assertThat(Portfolios.refusal(large).orElseThrow().message())
                .isEqualTo("marginals must be at most 100000 unlike risks for convolution, but are 100001");
    }
}
