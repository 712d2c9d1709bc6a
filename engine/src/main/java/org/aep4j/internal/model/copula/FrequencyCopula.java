package org.aep4j.internal.model.copula;

import java.util.Optional;
import org.aep4j.internal.check.Refusal;

/**
 * The dependence of risks when a copula joins the claim counts of the compound ones, and all claim sizes are
 * independent. The copula of the risks themselves then depends on their marginals, so this offers no cdf, conditional
 * distribution or latent variable. A method that can honour it asks for the {@link #ofCounts} copula.
 */
public final class FrequencyCopula extends TileCopula {
    /** The refusal of whatever needs the joint cdf or the conditional distributions of the risks themselves. */
    public static final Refusal REFUSAL = new Refusal(
            "copula",
            "drives the frequency, so it joins claim counts and not the risks themselves; only the methods convolution,"
                    + " qmc and mc can take that, and only with a built-in copula");

    private final TileCopula ofCounts;

    private FrequencyCopula(TileCopula ofCounts) {
        this.ofCounts = ofCounts;
    }

    public static TileCopula of(TileCopula ofCounts) {
        return ofCounts instanceof FrequencyCopula ? ofCounts : new FrequencyCopula(ofCounts);
    }

    /** The copula that joins the counts of the compound risks, and the other risks. */
    public TileCopula ofCounts() {
        return ofCounts;
    }

    @Override
    public CopulaCapabilities capabilities() {
        return new CopulaCapabilities(
                new CopulaCdf(1, 0, "one that drives the frequency"),
                Optional.empty(),
                risks -> Optional.empty(),
                Reflection.NONE);
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        throw REFUSAL.exception();
    }
}
