package org.aep4j.internal.method.inversion;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A run of nodes on the hyperbola w(u) = sin ω·(cosh u − 1) + i·cos ω·sinh u, which leaves the real axis at a right angle
 * and then bends by ω = ±π/8. Bending turns the integrand's oscillation into decay, and a bend of less than π/4 keeps
 * the decay of a normal term. Equal steps in u cover every scale of w alike.
 */
final class HyperbolicArc {
    static final int NODES = 128;

    /** The trapezoid rule's error is about exp(−π²/(4·step)), so even every other node gives 1e-15. */
    private static final double COARSEST_STEP = 1.0 / 28;

    /** Beyond this, |w|² would overflow. */
    private static final double LAST_U = 320;

    private static final double SINE = StrictMath.sin(Math.PI / 8);
    private static final double COSINE = StrictMath.cos(Math.PI / 8);

    /** The arcs that nearly every integral stays within, bent to the left and to the right in turn. */
    private static final List<HyperbolicArc> COMMON = IntStream.range(0, 6)
            .mapToObj(i -> new HyperbolicArc(i % 2 == 1, 0, i / 2))
            .toList();

    final double[] x = new double[NODES];
    final double[] y = new double[NODES];

    /** The logarithm of dw/du. */
    final double[] logSpeed = new double[NODES];

    final double[] heading = new double[NODES];

    private HyperbolicArc(boolean right, int halvings, int index) {
        double sine = right ? SINE : -SINE;
        for (int i = 0; i < NODES; i++) {
            double u = (index * NODES + i) * step(halvings);
            double grown = StrictMath.expm1(u);
            double coshLessOne = grown * (grown / (grown + 1)) / 2;
            double sinh = grown - coshLessOne;
            x[i] = sine * coshLessOne;
            y[i] = COSINE * sinh;
            logSpeed[i] = StrictMath.log(sinh * sinh + COSINE * COSINE) / 2;
            heading[i] = StrictMath.atan2(COSINE * (coshLessOne + 1), sine * sinh);
        }
    }

    static HyperbolicArc of(boolean right, int halvings, int index) {
        int common = 2 * index + (right ? 1 : 0);
        return halvings == 0 && common < COMMON.size() ? COMMON.get(common) : new HyperbolicArc(right, halvings, index);
    }

    static double step(int halvings) {
        return Math.scalb(COARSEST_STEP, -halvings);
    }

    static int mostNodes(int halvings) {
        return (int) (LAST_U / step(halvings));
    }
}
