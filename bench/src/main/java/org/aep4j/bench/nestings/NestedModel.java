package org.aep4j.bench.nestings;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.TailRisk;
import org.aep4j.bench.checking.CheckedResult;
import org.aep4j.bench.checking.Draws;
import org.aep4j.formats.model.ModelFile;

/** One random nesting or a sum of two, with six thresholds and two levels at which the engine is checked. */
public final class NestedModel {
    /** The results of one model: the probabilities, and a value-at-risk and a shortfall at each level. */
    public static final int RESULTS = 10;

    private static final int MOST_DEPTH = 3;

    private record Threshold(String kind, double value) {}

    private final Draws draws;
    private final List<Nesting> risks = new ArrayList<>();
    private final String text;
    private final PlainSum sum;
    private final List<Threshold> thresholds;
    private final double[] levels;
    private final boolean upper;

    /** An even seed gives one risk, and an odd one two. */
    public NestedModel(int seed) {
        draws = new Draws(new SplittableRandom(seed).split());
        double unit = draws.oneOf(1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7);
        risks.add(Nesting.draw(1 + draws.below(MOST_DEPTH), unit, draws));
        if (seed % 2 == 0) {
            text = "{marginals: " + risks + "}";
            sum = new PlainSum(PlainLaw.point(0, 1), law(0), PlainCopula.INDEPENDENCE);
        } else {
            risks.add(Nesting.draw(draws.below(MOST_DEPTH + 1), unit * draws.oneOf(1, 1, 1, 10), draws));
            StringBuilder copula = new StringBuilder();
            sum = new PlainSum(law(0), law(1), drawCopula(copula));
            text = "{marginals: " + risks + ", copula: {" + copula + "}}";
        }
        thresholds = List.of(
                quantile("body", draws.between(0.1, 0.9), true),
                quantile("lower tail", draws.between(1e-9, 0.05), false),
                quantile("upper tail", draws.between(1e-4, 0.05), true),
                quantile("upper tail", draws.between(1e-12, 1e-4), true),
                atom(draws.between(0.2, 0.9)),
                atom(draws.between(1e-5, 0.2)));
        levels = new double[] {draws.oneOf(0.5, 0.8, 0.9, 0.95, 0.975), draws.oneOf(0.99, 0.995, 0.996, 0.999, 0.9999)};
        upper = draws.chance(0.8);
    }

    private PlainLaw law(int risk) {
        return risks.get(risk).law();
    }

    /** Also writes its keys. */
    private PlainCopula drawCopula(StringBuilder keys) {
        String family = List.of("independence", "independence", "clayton", "gumbel", "gumbel", "amh")
                .get(draws.below(6));
        keys.append("family: ").append(family);
        if (family.equals("independence")) {
            return PlainCopula.INDEPENDENCE;
        }
        double theta = family.equals("amh")
                ? draws.oneOf(-0.8, -0.4, 0.5, 0.8)
                : draws.between(family.equals("gumbel") ? 1.1 : 0.2, 4);
        int turn = draws.below(8);
        keys.append(", theta: ").append(Draws.text(theta));
        keys.append(turn == 1 || turn == 2 ? ", reflect: [" + turn + "]" : turn == 3 ? ", survival: true" : "");
        PlainCopula copula = switch (family) {
            case "clayton" -> PlainCopula.clayton(theta);
            case "gumbel" -> PlainCopula.gumbel(theta);
            default -> PlainCopula.amh(theta);
        };
        return copula.reflected(turn == 1 || turn == 3, turn == 2 || turn == 3);
    }

    /** The rounded sum of the risks' quantiles. */
    private Threshold quantile(String kind, double tail, boolean upperTail) {
        double total = risks.stream()
                .mapToDouble(risk -> risk.law().quantile(tail, upperTail))
                .sum();
        return new Threshold(kind, sum.clearOfAtoms(Draws.rounded(total, (int) draws.oneOf(2, 3, 4, 6))));
    }

    /** The sum, as a decimal, of each risk's atom near an upper quantile. A risk without atoms gives that quantile. */
    private Threshold atom(double tail) {
        if (risks.stream().anyMatch(risk -> risk.law().atoms.isEmpty())) {
            return quantile(tail < 0.1 ? "upper tail" : "body", tail, true);
        }
        double total = 0;
        for (Nesting risk : risks) {
            PlainLaw law = risk.law();
            int above = law.atomsUpTo(law.quantile(tail, true)) - draws.below(2);
            total += law.atoms
                    .get(Math.max(Math.min(above, law.atoms.size() - 1), 0))
                    .value();
        }
        return new Threshold("on an atom", sum.clearOfAtoms(Draws.rounded(total, 14)));
    }

    /** The model file. */
    public String text() {
        return text;
    }

    public int dimension() {
        return risks.size();
    }

    /** Reads the model's text, and asks the engine for all its results. */
    public List<CheckedResult> check(Engine engine, Options options) {
        Model model = ModelFile.parse(text).model();
        List<CheckedResult> results = new ArrayList<>();
        for (Threshold threshold : thresholds) {
            Estimate estimate = engine.cdf(model, threshold.value, options);
            boolean survival = estimate.survival() < estimate.cdf();
            results.add(new CheckedResult(
                    threshold.kind,
                    "cdf --at " + Draws.text(threshold.value),
                    survival ? estimate.survival() : estimate.cdf(),
                    estimate.error(),
                    estimate.converged(),
                    sum.tail(threshold.value, survival)));
        }
        for (TailRisk risk : engine.risk(model, levels, upper ? Tail.UPPER : Tail.LOWER, options)) {
            String question = "risk --level " + Draws.text(risk.level()) + (upper ? "" : " --tail lower");
            PlainFigures figures =
                    PlainFigures.of(sum, risk.level(), upper, Double.isFinite(risk.var()) ? risk.var() : 0);
            results.add(new CheckedResult(
                    "VaR", question, risk.var(), risk.varError(), risk.converged(), figures.valueAtRisk()));
            results.add(new CheckedResult(
                    "shortfall", question, risk.es(), risk.esError(), risk.converged(), figures.shortfall()));
        }
        return results;
    }
}
