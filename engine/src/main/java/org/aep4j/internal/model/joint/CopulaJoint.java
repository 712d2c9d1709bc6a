package org.aep4j.internal.model.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aep4j.Copula;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.model.copula.Conditionals;
import org.aep4j.internal.model.copula.CopulaCapabilities;
import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.model.copula.EmpiricalCopula;
import org.aep4j.internal.model.copula.FrequencyCopula;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.archimedean.Independence;
import org.aep4j.internal.model.marginal.CdfError;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.Transformed;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.recipe.Recipe;
import org.aep4j.internal.recipe.RecipeHolder;
import org.jspecify.annotations.Nullable;

/** Marginals joined by a copula. */
public final class CopulaJoint implements JointDistribution {
    /** A floor on the resolution of a kernel, near the least normal double. */
    private static final double FINEST_RESOLUTION = 1e-300;

    private final TileCopula copula;

    /** The copula as it was given, which goes by entry. */
    private final Copula ofEntries;

    /** By entry. */
    private final List<TileMarginal> marginals;

    private final Entries entries;

    /** Null unless the copula drives the frequency of some risk. */
    private final @Nullable CopulaJoint drivers;

    /** One risk for each marginal. */
    public CopulaJoint(Copula copula, List<? extends Marginal> marginals) {
        this(copula, marginals, Entries.single(marginals.size()));
    }

    /** One entry for each marginal. The copula's loadings and reflected positions go by entry. */
    public CopulaJoint(Copula copula, List<? extends Marginal> marginals, Entries entries) {
        if (marginals.isEmpty()) {
            throw new InvalidInputException("marginals", "must hold at least one marginal");
        }
        if (entries.size() != marginals.size()) {
            throw new InvalidInputException(
                    "counts",
                    "must have one number for each marginal (" + marginals.size() + "), but has " + entries.size());
        }
        TileCopula stated =
                byRisk(copula instanceof FrequencyCopula driving ? driving.ofCounts() : TileCopula.of(copula), entries);
        this.ofEntries = copula;
        this.entries = entries;
        this.marginals = shared(marginals);
        this.drivers = copula instanceof FrequencyCopula
                ? ClaimCounts.inPlaceOfCompounds(this.marginals, stated, entries)
                        .map(counts -> new CopulaJoint(entries, stated, counts))
                        .orElse(null)
                : null;
        this.copula = drivers == null ? stated : FrequencyCopula.of(stated);
    }

    /** Of parts that are already checked, and a copula that goes by risk. */
    private CopulaJoint(Entries entries, TileCopula copula, List<TileMarginal> marginals) {
        this.copula = copula;
        this.ofEntries = copula;
        this.marginals = marginals;
        this.entries = entries;
        this.drivers = null;
    }

    private static TileCopula byRisk(TileCopula copula, Entries entries) {
        if (entries.hasCounts()) {
            return copula.repeated(entries.counts()).inDimension(entries.risks());
        }
        return copula instanceof EmpiricalCopula ? copula : copula.inDimension(entries.risks());
    }

    /**
     * A joint distribution with the same sum and the same entries, in which an entry whose risks are always equal is
     * the one risk count·X. They are if they are constant, or comonotone without claims of their own.
     */
    public CopulaJoint withEqualRisksMerged() {
        int[] counts = entries.counts();
        List<TileMarginal> merged = new ArrayList<>(marginals);
        for (int entry = 0; entry < counts.length; entry++) {
            if (counts[entry] > 1 && areEqual(entries.first(entry))) {
                merged.set(entry, Transformed.affine(marginals.get(entry), 0, counts[entry]));
                counts[entry] = 1;
            }
        }
        return merged.equals(marginals) ? this : new CopulaJoint(ofEntries, merged, Entries.counted(counts));
    }

    /** Whether a risk always equals the next, which is of the same entry. */
    private boolean areEqual(int risk) {
        return lowerEnd(risk) == upperEnd(risk)
                || (!drivesFrequency(risk)
                        && drivers().conditionals().isPresent()
                        && drivers().copula.freeRisks(new int[] {risk, risk + 1}) == 1);
    }

    /** Equal marginals become one object, so that they share the tables that it fits. */
    private static List<TileMarginal> shared(List<? extends Marginal> marginals) {
        IdentityHashMap<Marginal, TileMarginal> byIdentity = new IdentityHashMap<>();
        Map<Recipe, TileMarginal> byRecipe = new HashMap<>();
        Function<Marginal, TileMarginal> first = marginal -> RecipeHolder.storedForm(marginal) instanceof Recipe recipe
                ? byRecipe.computeIfAbsent(recipe, same -> TileMarginal.of(marginal))
                : TileMarginal.of(marginal);
        return marginals.stream()
                .map(marginal -> byIdentity.computeIfAbsent(marginal, first))
                .toList();
    }

    @Override
    public <T> List<T> byMarginal(IntFunction<T> ofRisk) {
        IdentityHashMap<TileMarginal, T> known = new IdentityHashMap<>(marginals.size());
        List<T> byEntry = entries.firstRisks()
                .mapToObj(risk -> known.computeIfAbsent(marginal(risk), same -> ofRisk.apply(risk)))
                .toList();
        return entries.byRisk(byEntry);
    }

    @Override
    public Entries entries() {
        return entries;
    }

    @Override
    public Optional<CopulaJoint> copulaJoint() {
        return Optional.of(this);
    }

    @Override
    public Optional<Conditionals> conditionals() {
        return copula.capabilities().conditionals();
    }

    @Override
    public Optional<Refusal> cdfRefusal(int risks) {
        return drivesFrequency()
                ? Optional.of(FrequencyCopula.REFUSAL)
                : copula.capabilities().cdf().refusal(risks);
    }

    /** The copula of the risks themselves. If it {@link #drivesFrequency}, it offers a method nothing. */
    public TileCopula copula() {
        return copula;
    }

    public TileMarginal marginal(int risk) {
        return marginals.get(entries.entryOf(risk));
    }

    public TileMarginal marginalOfEntry(int entry) {
        return marginals.get(entry);
    }

    @Override
    public boolean drivesFrequency() {
        return drivers != null;
    }

    /** Whether this risk is a compound whose claim count, and not whose total, the copula joins. */
    public boolean drivesFrequency(int risk) {
        return drivers != null && marginal(risk) instanceof Compound;
    }

    /** The error of what a method reads for a risk: its cdf or, if its frequency is driven, its count's and claims'. */
    public CdfError errorAsRead(int risk) {
        if (!(drivesFrequency() && marginal(risk) instanceof Compound compound)) {
            return marginal(risk).cdfError();
        }
        CdfError count = compound.frequency().cdfError();
        CdfError claim = compound.severity().cdfError();
        double claims = Math.max(compound.frequency().moments().mean().value(), 1);
        return new CdfError(
                count.absoluteBeyondRounding() + claims * claim.absoluteBeyondRounding(),
                count.relativeBeyondRounding() + claims * claim.relativeBeyondRounding());
    }

    /** What the stated copula joins: these risks, with the claim count in place of each whose frequency it drives. */
    public CopulaJoint drivers() {
        return drivers == null ? this : drivers;
    }

    @Override
    public double cost() {
        return copula.capabilities().cdf().cost();
    }

    @Override
    public int dimension() {
        return entries.risks();
    }

    @Override
    public double lowerEnd(int risk) {
        return marginal(risk).lowerEnd();
    }

    @Override
    public double upperEnd(int risk) {
        return marginal(risk).upperEnd();
    }

    @Override
    public ProbabilityWithRounding atLowerEnds() {
        double[] atoms = new double[dimension()];
        for (int risk = 0; risk < atoms.length; risk++) {
            atoms[risk] = foldedAt(marginal(risk), 0);
            if (FoldedProbability.probability(atoms[risk]) == 0) {
                return new ProbabilityWithRounding(FoldedProbability.ZERO, 0);
            }
        }
        // A reflected copula's cdf is an alternating sum of larger values.
        boolean absolute = IntStream.range(0, atoms.length).anyMatch(copula.capabilities()::reflects)
                || kernelAtValues().hasAbsoluteRounding();
        return new ProbabilityWithRounding(
                copula.foldedCdf(atoms), absolute ? Math.scalb(Math.ulp(1.0), varying()) : 0);
    }

    @Override
    public ProbabilityWithRounding marginalAt(int risk, double x) {
        TileMarginal marginal = marginal(risk);
        return new ProbabilityWithRounding(
                marginal.foldedCdf(x),
                marginal.argumentRoundingError(x) + (marginal.hasAbsoluteCdfError() ? Math.ulp(1.0) : 0));
    }

    /** A marginal's folded cdf at an offset above its lower end. */
    private static double foldedAt(TileMarginal marginal, double offset) {
        TileMath math = TileMath.scalar(1);
        double[] x = math.newArray();
        x[0] = offset;
        marginal.cdf(math, marginal.lowerEnd(), x, 1);
        return x[0];
    }

    @Override
    public JointKernel kernel(double span) {
        boolean[] kept = new boolean[dimension()];
        int varying = varying();
        List<MarginalsKernel.AxisCdf> axes = new ArrayList<>();
        double lowerScale = 1;
        double upperScale = 0;
        for (int risk = 0; risk < kept.length; risk++) {
            TileMarginal marginal = marginal(risk);
            kept[risk] = marginal.lowerEnd() < marginal.upperEnd();
            if (kept[risk]) {
                axes.add(aboveLowerEnd(marginal));
                lowerScale = Math.min(lowerScale, FoldedProbability.probability(foldedAt(marginal, span / varying)));
                upperScale = Math.max(upperScale, FoldedProbability.complement(foldedAt(marginal, span)));
            }
        }
        // These roughly bound the sum's two tails at the span from below, so the copula must resolve the smaller.
        double scale = Math.min(lowerScale > 0 ? lowerScale : 1, upperScale > 0 ? upperScale : 1);
        return joined(axes, kept, Math.max(scale * CopulaKernel.NEGLIGIBLE_SHARE, FINEST_RESOLUTION));
    }

    @Override
    public JointKernel kernelAtValues() {
        boolean[] all = new boolean[dimension()];
        Arrays.fill(all, true);
        List<MarginalsKernel.AxisCdf> axes = new ArrayList<>();
        entries.byRisk(marginals).forEach(marginal -> axes.add(marginal::cdfAt));
        // No threshold is known here, so results are resolved down to the negligible share itself.
        return joined(axes, all, CopulaKernel.NEGLIGIBLE_SHARE * CopulaKernel.NEGLIGIBLE_SHARE);
    }

    private JointKernel joined(List<MarginalsKernel.AxisCdf> axes, boolean[] kept, double resolution) {
        CopulaKernel kernel = copula.kernel(kept, resolution);
        boolean absolute =
                kernel.hasAbsoluteRounding() || marginals.stream().anyMatch(TileMarginal::hasAbsoluteCdfError);
        CopulaCapabilities capabilities = copula.capabilities();
        List<Boolean> reflected = IntStream.range(0, kept.length)
                .filter(risk -> kept[risk])
                .mapToObj(capabilities::reflects)
                .toList();
        return new MarginalsKernel(axes, reflected, kernel, absolute);
    }

    /**
     * A marginal's cdf at offsets. It is 0 at the offset 0, also with an atom there, as {@link JointKernel} requires.
     */
    private static MarginalsKernel.AxisCdf aboveLowerEnd(TileMarginal marginal) {
        if (FoldedProbability.probability(foldedAt(marginal, 0)) == 0) {
            return (math, offsets, count) -> marginal.cdf(math, marginal.lowerEnd(), offsets, count);
        }
        return (math, offsets, count) -> {
            double[] folded = math.borrowCopy(offsets, count);
            marginal.cdf(math, marginal.lowerEnd(), folded, count);
            for (int i = 0; i < count; i++) {
                offsets[i] = offsets[i] > 0 ? folded[i] : FoldedProbability.ZERO;
            }
            math.release(folded);
        };
    }

    @Override
    public void marginalCdf(TileMath math, int risk, double[] x, int count) {
        marginal(risk).cdfAt(math, x, count);
    }

    @Override
    public boolean isIndependent() {
        return copula instanceof Independence;
    }

    @Override
    public boolean mayHaveAtoms(int risk) {
        return marginal(risk).mayHaveAtoms();
    }
}
