package org.aep4j.bench.nestings;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.aep4j.bench.checking.Reference;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A sum of integrals of non-negative functions, by globally adaptive Gauss-Legendre quadrature. */
final class PanelSum {
    private static final GaussIntegrator FINE = new GaussIntegratorFactory().legendreHighPrecision(12);
    private static final GaussIntegrator COARSE = new GaussIntegratorFactory().legendreHighPrecision(9);

    /** The error over the difference of the two rules. Beside a singular end that difference is about a fifth of it. */
    private static final double SAFETY = 10;

    /** Bounds the work where the integrand's noise is above the tolerance. The error is then larger. */
    private static final int MOST_SPLITS = 600;

    /** An integrand for the panel around a point, which tells on which side of each jump the panel lies. */
    interface PanelIntegrand {
        DoubleUnaryOperator around(double middle);
    }

    private record GaussPanel(DoubleUnaryOperator integrand, double from, double to, double value, double error) {}

    private final Queue<GaussPanel> panels = new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error));

    /** Adds the integral over a range, in panels between those cuts that lie inside. */
    void add(PanelIntegrand integrand, double from, double to, DoubleStream cuts) {
        double[] ends = DoubleStream.concat(DoubleStream.of(from, to), cuts)
                .filter(cut -> cut >= from && cut <= to)
                .sorted()
                .toArray();
        for (int i = 1; i < ends.length; i++) {
            if (ends[i] > ends[i - 1]) {
                add(integrand.around((ends[i - 1] + ends[i]) / 2), ends[i - 1], ends[i]);
            }
        }
    }

    private GaussPanel add(DoubleUnaryOperator integrand, double from, double to) {
        double fine = apply(FINE, integrand, from, to);
        GaussPanel panel =
                new GaussPanel(integrand, from, to, fine, SAFETY * Math.abs(fine - apply(COARSE, integrand, from, to)));
        panels.add(panel);
        return panel;
    }

    private static double apply(GaussIntegrator rule, DoubleUnaryOperator integrand, double from, double to) {
        double half = (to - from) / 2;
        return half * rule.integrate(t -> integrand.applyAsDouble(from + half * (t + 1)));
    }

    /** The sum and a term from elsewhere, refined to a relative tolerance. The error includes that tolerance. */
    Reference plus(double term, double tolerance) {
        double allowed = tolerance * (term + value());
        double error = error();
        for (int splits = 0; splits < MOST_SPLITS && error > allowed && !panels.isEmpty(); splits++) {
            GaussPanel worst = panels.remove();
            double middle = (worst.from + worst.to) / 2;
            error += add(worst.integrand, worst.from, middle).error
                    + add(worst.integrand, middle, worst.to).error
                    - worst.error;
        }
        return new Reference(term + value(), allowed + error());
    }

    private double value() {
        return panels.stream().mapToDouble(GaussPanel::value).sum();
    }

    private double error() {
        return panels.stream().mapToDouble(GaussPanel::error).sum();
    }
}
