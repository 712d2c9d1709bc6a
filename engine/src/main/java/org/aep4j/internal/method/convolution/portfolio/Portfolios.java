package org.aep4j.internal.method.convolution.portfolio;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.ConditionalLaws;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.SeparateTerms;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.model.marginal.TileMarginal;

/** Reads a problem as a {@link Portfolio}, once, and in a time proportional to the number of its risks. */
public final class Portfolios {
    /** The most terms. Chosen; time and memory are proportional to their number. */
    public static final int MOST_TERMS = 100_000;

    /** What like risks share. Equal marginals of a model are one object. */
    private record Likeness(TileMarginal marginal, double weight, Object law) {}

    /** A problem's portfolio, or else why it has none. */
    private record PortfolioOrRefusal(Optional<Portfolio> portfolio, Optional<Refusal> refusal) {}

    private Portfolios() {}

    /** Why the problem is no portfolio, or empty if it is one. */
    public static Optional<Refusal> refusal(AggregationProblem problem) {
        return problem.derived(PortfolioOrRefusal.class, Portfolios::read).refusal;
    }

    /** The portfolio of a problem without a {@link #refusal}. Its terms are in the order of their first risks. */
    public static Portfolio of(AggregationProblem problem) {
        PortfolioOrRefusal read = problem.derived(PortfolioOrRefusal.class, Portfolios::read);
        return read.portfolio.orElseThrow(() -> read.refusal.orElseThrow().exception());
    }

    private static PortfolioOrRefusal read(AggregationProblem problem) {
        CopulaJoint joint = problem.joint().copulaJoint().orElse(null);
        if (joint == null) {
            return refused("method", "convolution needs marginals and a copula, not a joint cdf");
        }
        SeparateTerms sum = problem.separateTerms().orElse(null);
        if (sum == null) {
            return refused(
                    "aggregate",
                    problem.weightedSum().isPresent()
                            ? "must have weights from 1e-100 to 1e100 in size for convolution, and terms no larger"
                            : "must be linear in the risks for convolution, or a sum of monotone layers of single risks"
                                    + (joint.drivesFrequency() ? " that are not compounds" : "")
                                    + ", as x1 - 0.5*x2 + min(x3, 10) is");
        }
        if (sum.entries().anyMatch(entry -> joint.marginalOfEntry(entry).mayHaveUnknownAtoms())) {
            return refused("marginals", "must be built-in families for convolution");
        }
        int[] risks = joint.entries().risksOf(sum.entries().toArray());
        if (risks.length > Entries.MOST_RISKS) {
            return tooMany(Entries.MOST_RISKS + " risks", risks.length);
        }
        ConditionalLaw law = ConditionalLaws.find(joint.drivers(), risks).orElse(null);
        if (law == null) {
            return new PortfolioOrRefusal(Optional.empty(), ConditionalLaws.refusal(joint.drivers(), risks));
        }
        Portfolio portfolio = grouped(joint, sum, law);
        return portfolio.terms().size() > MOST_TERMS
                ? tooMany(MOST_TERMS + " unlike risks", portfolio.terms().size())
                : new PortfolioOrRefusal(Optional.of(portfolio), Optional.empty());
    }

    private static PortfolioOrRefusal refused(String field, String problem) {
        return new PortfolioOrRefusal(Optional.empty(), Optional.of(new Refusal(field, problem)));
    }

    private static PortfolioOrRefusal tooMany(String limit, int number) {
        return refused("marginals", "must be at most " + limit + " for convolution, but are " + number);
    }

    private static Portfolio grouped(CopulaJoint joint, SeparateTerms sum, ConditionalLaw law) {
        Entries entries = joint.entries();
        int[] termOfEntry = new int[entries.size()];
        Arrays.fill(termOfEntry, -1);
        Object2IntMap<Likeness> known = new Object2IntOpenHashMap<>();
        IntArrayList firstRisks = new IntArrayList();
        int[] counts = new int[entries.size()];
        for (int entry : sum.entries().toArray()) {
            Checkpoint.poll();
            int risk = entries.first(entry);
            Likeness likeness = new Likeness(sum.marginal(risk), sum.weight(risk), law.lawOf(risk));
            int term = known.getOrDefault(likeness, firstRisks.size());
            if (term == firstRisks.size()) {
                known.put(likeness, term);
                firstRisks.add(risk);
            }
            termOfEntry[entry] = term;
            counts[term] += entries.count(entry);
        }
        List<Term> terms = IntStream.range(0, firstRisks.size())
                .mapToObj(term -> {
                    int risk = firstRisks.getInt(term);
                    return new Term(
                            risk, counts[term], sum.marginal(risk), sum.weight(risk), joint.drivesFrequency(risk));
                })
                .toList();
        return new Portfolio(terms, sum.constant(), law, risk -> termOfEntry[entries.entryOf(risk)]);
    }
}
