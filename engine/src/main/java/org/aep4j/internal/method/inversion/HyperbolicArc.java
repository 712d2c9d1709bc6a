package org.aep4j.internal.method.inversion;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Consecutive nodes on the hyperbola w(u) = sin ω·(cosh u − 1) + i·cos ω·sinh u, which leaves the real axis at a right
 * angle and then bends by ω = ±π/8. Bending turns the integrand's oscillation into decay, and a bend of less than π/4
 * keeps the decay of a normal term. Equal steps in u cover every scale of w alike.
 */
final class HyperbolicArc {
    /** Nodes in an arc, a little more than a typical integral needs. Chosen, not fitted; affects only the cost. */
    static final int NODES = 128;

    /**
     * The step in u before any halving. In a strip of half-width π/8 the trapezoidal rule's error is about
     * exp(−π²/(4·step)), so even every other node gives 1e-15.
     */
    private static final double COARSEST_STEP = 1.0 / 28;

    /** The end of the contour, safely before |w|² overflows at about u = 355. */
    private static final double LAST_U = 320;

    /**
     * The arcs of each bend that are computed in advance. Nearly every integral stays within them. Chosen, not fitted;
     * affects only the cost.
     */
    private static final int CACHED_ARCS = 3;

    private static final double SINE = StrictMath.sin(Math.PI / 8);
    private static final double COSINE = StrictMath.cos(Math.PI / 8);

    /** The first arcs at the coarsest step, bent to the left and to the right in turn. */
    private static final List<HyperbolicArc> CACHE = IntStream.range(0, 2 * CACHED_ARCS)
            .mapToObj(i -> new HyperbolicArc(i % 2 == 1, 0, i / 2))
            .toList();

    /** The nodes are w = x + iy. */
    final double[] x = new double[NODES];

    final double[] y = new double[NODES];

    /** log |dw/du|. */
    final double[] logSpeed = new double[NODES];

    /** arg dw/du. */
    final double[] tangentAngle = new double[NODES];

    private HyperbolicArc(boolean right, int halvings, int index) {
        double sine = right ? SINE : -SINE;
        for (int i = 0; i < NODES; i++) {
            double u = (index * NODES + i) * step(halvings);
            double expm1 = StrictMath.expm1(u);
            double coshLessOne = expm1 * (expm1 / (expm1 + 1)) / 2;
            double sinh = expm1 - coshLessOne;
            x[i] = sine * coshLessOne;
            y[i] = COSINE * sinh;
            logSpeed[i] = StrictMath.log(sinh * sinh + COSINE * COSINE) / 2;
            tangentAngle[i] = StrictMath.atan2(COSINE * (coshLessOne + 1), sine * sinh);
        }
    }

    /** Arc number {@code index}, counted from the real axis, of the contour that bends to the right or the left. */
    static HyperbolicArc of(boolean right, int halvings, int index) {
        int slot = 2 * index + (right ? 1 : 0);
        return halvings == 0 && slot < CACHE.size() ? CACHE.get(slot) : new HyperbolicArc(right, halvings, index);
    }

    static double step(int halvings) {
        return Math.scalb(COARSEST_STEP, -halvings);
    }

    static int mostNodes(int halvings) {
        return (int) (LAST_U / step(halvings));
    }
}
