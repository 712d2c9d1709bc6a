package org.aep4j.internal.model.copula.archimedean;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.internal.model.copula.amh.AliMikhailHaq;
import org.aep4j.internal.model.copula.clayton.Clayton;
import org.aep4j.internal.model.copula.frank.Frank;
import org.aep4j.internal.model.copula.gumbel.Gumbel;
import org.aep4j.internal.model.copula.joe.Joe;
import org.aep4j.internal.numerics.kernel.TileFunction;

/**
 * A built-in family as a new one would be written: its generator and τ, with the derivatives of ψ from scalar textbook
 * formulas. It has no transform, frailty or inverse of τ of its own.
 */
class GenericCounterpart extends GenericFamily {
    final ArchimedeanFamily original;

    GenericCounterpart(String name) {
        this(
                switch (name) {
                    case "clayton" -> new Clayton();
                    case "gumbel" -> new Gumbel();
                    case "frank" -> new Frank();
                    case "joe" -> new Joe();
                    case "amh" -> new AliMikhailHaq();
                    default -> throw new IllegalArgumentException(name);
                });
    }

    private GenericCounterpart(ArchimedeanFamily original) {
        super(original.name, original.highestTheta);
        this.original = original;
    }

    @Override
    public Generator generator(double theta) {
        return original.generator(theta);
    }

    @Override
    public double lowestTheta(int dimension) {
        return original.lowestTheta(dimension);
    }

    @Override
    public double tau(double theta) {
        return original.tau(theta);
    }

    @Override
    public TileFunction logDerivative(double theta, int order) {
        DoubleUnaryOperator function = switch (name) {
            case "clayton" -> clayton(1 / theta, order);
            case "gumbel" -> gumbel(theta, order);
            case "frank" -> polylogarithm(-Math.expm1(-theta), Math.exp(-theta), order - 1, theta);
            case "amh" -> polylogarithm(theta, 1 - theta, order, theta / (1 - theta));
            default -> joe(theta, order);
        };
        return (math, x, count) -> {
            for (int i = 0; i < count; i++) {
                x[i] = function.applyAsDouble(x[i]);
            }
        };
    }

    /** α(α + 1)…(α + k − 1)·(1 + s)^−(α + k). */
    private static DoubleUnaryOperator clayton(double alpha, int order) {
        double logFactor = 0;
        for (int j = 0; j < order; j++) {
            logFactor += Math.log(alpha + j);
        }
        double constant = logFactor;
        return x -> constant - (alpha + order) * (Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))));
    }

    /** exp(−y)·s^−k·Σ c_j·y^j, with y = s^α. */
    private static DoubleUnaryOperator gumbel(double theta, int order) {
        double[] c = new double[order + 1];
        c[0] = 1;
        for (int k = 0; k < order; k++) {
            for (int j = k + 1; j >= 0; j--) {
                c[j] = (k * (theta - 1) + (k - j)) / theta * c[j] + (j > 0 ? c[j - 1] / theta : 0);
            }
        }
        return x -> -Math.exp(x / theta) - order * x + logPolynomial(c, x / theta);
    }

    /** (1 − z)^α·Σ c_j·(z/(1 − z))^j, with z = exp(−s). */
    private static DoubleUnaryOperator joe(double theta, int order) {
        double[] c = new double[order + 1];
        c[1] = 1 / theta;
        for (int k = 1; k < order; k++) {
            for (int j = k + 1; j >= 1; j--) {
                c[j] = j * c[j] + ((j - 1) * theta - 1) / theta * c[j - 1];
            }
        }
        return x -> {
            double logOneMinusZ = x < -40 ? x : Math.log(-Math.expm1(-Math.exp(x)));
            return logOneMinusZ / theta + logPolynomial(c, -Math.exp(x) - logOneMinusZ);
        };
    }

    /** Li_(−n)(z)/divisor at z = κ·exp(−s), as z·A_n(z)/(1 − z)^(n + 1) with Euler's polynomial. */
    private static DoubleUnaryOperator polylogarithm(double kappa, double oneMinusKappa, int n, double divisor) {
        double[] eulerian = new double[Math.max(n, 1)];
        eulerian[0] = 1;
        for (int m = 2; m <= n; m++) {
            for (int j = m - 1; j >= 1; j--) {
                eulerian[j] = (j + 1) * eulerian[j] + (m - j) * eulerian[j - 1];
            }
        }
        return x -> {
            double s = Math.exp(x);
            double z = kappa * Math.exp(-s);
            double sum = 0;
            for (int j = eulerian.length - 1; j >= 0; j--) {
                sum = sum * z + eulerian[j];
            }
            return Math.log(kappa / divisor * sum) - s - (n + 1) * Math.log(oneMinusKappa - kappa * Math.expm1(-s));
        };
    }

    /** log Σ c_j·exp(j·x), for j from 1 and coefficients that are not negative. */
    private static double logPolynomial(double[] c, double x) {
        double[] terms = Arrays.copyOfRange(c, 1, c.length);
        int leading = x > 0 ? terms.length - 1 : 0;
        double sum = 0;
        for (int j = 0; j < terms.length; j++) {
            sum += terms[j] * Math.exp((j - leading) * x);
        }
        return (leading + 1) * x + Math.log(sum);
    }
}
