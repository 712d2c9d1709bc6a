package org.aep4j.internal.model.joint;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.archimedean.Independence;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.recipe.Recipe;
import org.aep4j.internal.recipe.RecipeHolder;

/** What a copula joins if it drives the frequency. */
final class ClaimCounts {
    /** The factories of the marginals that have a claim count. */
    private static final Set<String> WITH_FREQUENCY = Set.of("compound", "largest");

    private ClaimCounts() {}

    /**
     * By entry, a compound's frequency and any other marginal itself. Empty if joining the totals gives the same law:
     * without a compound, under independence, and for a single risk.
     *
     * @throws InvalidInputException if some other marginal has a claim count, which the copula would not drive
     */
    static Optional<List<TileMarginal>> inPlaceOfCompounds(
            List<TileMarginal> marginals, TileCopula copula, Entries entries) {
        int varying = IntStream.range(0, entries.size())
                .filter(entry ->
                        marginals.get(entry).lowerEnd() < marginals.get(entry).upperEnd())
                .map(entries::count)
                .sum();
        if (copula instanceof Independence || varying <= 1) {
            return Optional.empty();
        }
        for (int entry = 0; entry < marginals.size(); entry++) {
            TileMarginal marginal = marginals.get(entry);
            if (!(marginal instanceof Compound)
                    && marginal.lowerEnd() < marginal.upperEnd()
                    && RecipeHolder.storedForm(marginal) instanceof Recipe recipe
                    && recipe.calls(WITH_FREQUENCY)) {
                throw new InvalidInputException(
                        "marginals." + (entry + 1),
                        "has a claim count that the copula cannot drive, since it is not itself a compound; put a scale"
                                + " or a layer on each claim into the severity, and one on the total into the aggregate");
            }
        }
        return marginals.stream().anyMatch(Compound.class::isInstance)
                ? Optional.of(marginals.stream()
                        .map(marginal -> marginal instanceof Compound compound ? compound.frequency() : marginal)
                        .toList())
                : Optional.empty();
    }
}
