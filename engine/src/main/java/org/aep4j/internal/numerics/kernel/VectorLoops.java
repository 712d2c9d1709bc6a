package org.aep4j.internal.numerics.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.aep4j.internal.numerics.kernel.KernelConstants.*;
import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link VectorKernels}.
 *
 * <p>exp and log are each two short loops, an argument reduction and a polynomial: the processor overlaps more
 * iterations of a short loop. A loop calls only the Vector API, which C2 always inlines. It would refuse a helper
 * method after about 40 operations, and box every vector, so the polynomials are spelt out in each loop. Clamps and
 * choices are integer operations: masks cost more, and x86 has none for two lanes.
 */
final class VectorLoops {
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
    static final int STEP = SPECIES.length();

    private VectorLoops() {}

    static int bits() {
        return SPECIES.vectorBitSize();
    }

    /** Splits factor·x into k·ln 2 + r. Half of 2^k is kept, so that k = 1024 has a scale too. */
    static void reduceExp(double factor, double[] x, double[] halfScales, int count) {
        for (int i = 0; i < count; i += STEP) {
            LongVector bits = fromArray(SPECIES, x, i).mul(factor).reinterpretAsLongs();
            DoubleVector y = bits.and(~SIGN_BIT)
                    .min(EXP_LIMIT_BITS)
                    .or(bits.and(SIGN_BIT))
                    .reinterpretAsDoubles();
            DoubleVector rounded = y.fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, ROUND_TO_EXPONENT));
            DoubleVector k = rounded.sub(ROUND_TO_EXPONENT);
            k.fma(broadcast(SPECIES, -LN2_LOW), k.fma(broadcast(SPECIES, -LN2_HIGH), y))
                    .intoArray(x, i);
            LongVector exponent =
                    rounded.reinterpretAsLongs().sub(HALF_SCALE_BIAS).max(0);
            exponent.lanewise(LSHL, MANTISSA_BITS).reinterpretAsDoubles().intoArray(halfScales, i);
        }
    }

    /** 2^k·exp(r) − subtrahend, from the polynomial for exp(r) − 1. */
    static void finishExp(double halfSubtrahend, double[] x, double[] halfScales, int count) {
        for (int i = 0; i < count; i += STEP) {
            DoubleVector r = fromArray(SPECIES, x, i);
            DoubleVector z = r.mul(r);
            DoubleVector even = z.fma(broadcast(SPECIES, EXP8), broadcast(SPECIES, EXP6))
                    .fma(z, broadcast(SPECIES, EXP4))
                    .fma(z, broadcast(SPECIES, EXP2))
                    .fma(z, broadcast(SPECIES, EXP0));
            DoubleVector odd = z.fma(broadcast(SPECIES, EXP9), broadcast(SPECIES, EXP7))
                    .fma(z, broadcast(SPECIES, EXP5))
                    .fma(z, broadcast(SPECIES, EXP3))
                    .fma(z, broadcast(SPECIES, EXP1));
            DoubleVector halfScale = fromArray(SPECIES, halfScales, i);
            DoubleVector half = halfScale.fma(odd.fma(r, even).fma(z, r), halfScale.sub(halfSubtrahend));
            half.add(half).intoArray(x, i);
        }
    }

    /**
     * Splits −|factor·x| into k·ln 2 + r. A result near 1 has k = 0. Its scale is stored as −1, which tells the next
     * loop to leave the 1 out.
     */
    static void reduceFoldedExp(double factor, double[] x, double[] scales, int count) {
        for (int i = 0; i < count; i += STEP) {
            LongVector bits = fromArray(SPECIES, x, i).mul(factor).reinterpretAsLongs();
            DoubleVector y =
                    bits.and(~SIGN_BIT).min(FOLDED_EXP_LIMIT_BITS).or(SIGN_BIT).reinterpretAsDoubles();
            DoubleVector rounded = y.fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, ROUND_TO_EXPONENT));
            DoubleVector k = rounded.sub(ROUND_TO_EXPONENT);
            k.fma(broadcast(SPECIES, -LN2_LOW), k.fma(broadcast(SPECIES, -LN2_HIGH), y))
                    .intoArray(x, i);
            LongVector exponent = rounded.reinterpretAsLongs();
            LongVector signIfOne =
                    exponent.add(1).lanewise(LSHL, MANTISSA_BITS + 1).and(SIGN_BIT);
            exponent.lanewise(LSHL, MANTISSA_BITS)
                    .or(signIfOne)
                    .reinterpretAsDoubles()
                    .intoArray(scales, i);
        }
    }

    static void finishFoldedExp(double sign, double[] x, double[] scales, int count) {
        for (int i = 0; i < count; i += STEP) {
            DoubleVector r = fromArray(SPECIES, x, i);
            DoubleVector z = r.mul(r);
            DoubleVector even = z.fma(broadcast(SPECIES, EXP8), broadcast(SPECIES, EXP6))
                    .fma(z, broadcast(SPECIES, EXP4))
                    .fma(z, broadcast(SPECIES, EXP2))
                    .fma(z, broadcast(SPECIES, EXP0));
            DoubleVector odd = z.fma(broadcast(SPECIES, EXP9), broadcast(SPECIES, EXP7))
                    .fma(z, broadcast(SPECIES, EXP5))
                    .fma(z, broadcast(SPECIES, EXP3))
                    .fma(z, broadcast(SPECIES, EXP1));
            DoubleVector expm1 = odd.fma(r, even).fma(z, r);
            DoubleVector scale = fromArray(SPECIES, scales, i);
            LongVector scaleBits = scale.reinterpretAsLongs();
            LongVector magnitude =
                    scale.fma(expm1, scaleBits.max(0).reinterpretAsDoubles()).reinterpretAsLongs();
            magnitude
                    .or(scaleBits.and(SIGN_BIT))
                    .reinterpretAsDoubles()
                    .mul(sign)
                    .intoArray(x, i);
        }
    }

    /**
     * Splits addend + factor·x into 2^k·(1 + f), and stores k·EXPONENT_SCALE. Out of range, that is infinite and f is
     * harmless.
     */
    static void reduceLog(double factor, double addend, double[] x, double[] exponents, int count) {
        for (int i = 0; i < count; i += STEP) {
            DoubleVector v = fromArray(SPECIES, x, i).mul(factor);
            DoubleVector w = v.add(addend);
            LongVector exponent =
                    w.reinterpretAsLongs().max(0).add(CARRY_AT_SQRT2).lanewise(LSHR, MANTISSA_BITS);
            DoubleVector k = exponent.or(INTEGER_BITS).reinterpretAsDoubles().sub(INTEGER_BIAS);
            DoubleVector scale = LongVector.broadcast(LONGS, TWICE_EXPONENT_BIAS)
                    .sub(exponent)
                    .lanewise(LSHL, MANTISSA_BITS)
                    .reinterpretAsDoubles();
            DoubleVector f = v.fma(scale, scale.fma(broadcast(SPECIES, addend), broadcast(SPECIES, -1.0)));
            f.reinterpretAsLongs().and(BELOW_TWO).reinterpretAsDoubles().intoArray(x, i);
            k.mul(EXPONENT_SCALE).intoArray(exponents, i);
        }
    }

    /**
     * As {@link #reduceLog}, with a folded probability's base as the addend. {@code flip} is the sign bit for the
     * complement, and otherwise 0.
     */
    static void reduceLogOfFolded(long flip, double[] x, double[] exponents, int count) {
        for (int i = 0; i < count; i += STEP) {
            LongVector bits = fromArray(SPECIES, x, i).reinterpretAsLongs().lanewise(XOR, flip);
            DoubleVector v = bits.reinterpretAsDoubles();
            DoubleVector base = LongVector.zero(LONGS)
                    .sub(bits.lanewise(LSHR, 63))
                    .and(ONE_BITS)
                    .reinterpretAsDoubles();
            DoubleVector w = v.add(base);
            LongVector exponent = w.reinterpretAsLongs().add(CARRY_AT_SQRT2).lanewise(LSHR, MANTISSA_BITS);
            DoubleVector k = exponent.or(INTEGER_BITS).reinterpretAsDoubles().sub(INTEGER_BIAS);
            DoubleVector scale = LongVector.broadcast(LONGS, TWICE_EXPONENT_BIAS)
                    .sub(exponent)
                    .lanewise(LSHL, MANTISSA_BITS)
                    .reinterpretAsDoubles();
            v.fma(scale, scale.fma(base, broadcast(SPECIES, -1.0))).intoArray(x, i);
            k.mul(EXPONENT_SCALE).intoArray(exponents, i);
        }
    }

    /** log(1 + f) = 2·atanh(s) with s = f / (2 + f), arranged as f plus a small correction. */
    static void finishLog(double[] x, double[] exponents, int count) {
        for (int i = 0; i < count; i += STEP) {
            DoubleVector f = fromArray(SPECIES, x, i);
            DoubleVector s = f.div(f.add(2.0));
            DoubleVector z = s.mul(s);
            DoubleVector series = z.fma(broadcast(SPECIES, LOG6), broadcast(SPECIES, LOG5))
                    .fma(z, broadcast(SPECIES, LOG4))
                    .fma(z, broadcast(SPECIES, LOG3))
                    .fma(z, broadcast(SPECIES, LOG2))
                    .fma(z, broadcast(SPECIES, LOG1))
                    .fma(z, broadcast(SPECIES, LOG0));
            fromArray(SPECIES, exponents, i)
                    .fma(broadcast(SPECIES, LN2_OVER_EXPONENT_SCALE), s.fma(series.fma(z, f.neg()), f))
                    .intoArray(x, i);
        }
    }

    /**
     * The tail is a polynomial times exp(−z²/2), which is computed as in {@link #reduceExp} and {@link #finishExp}. One
     * long loop takes less time to compile than several short ones.
     */
    static void normalCdf(double[] x, int count) {
        for (int i = 0; i < count; i += STEP) {
            DoubleVector score = fromArray(SPECIES, x, i);
            DoubleVector magnitude = score.abs().min(LARGEST_SCORE);
            DoubleVector divisor = magnitude.add(T_SHIFT);
            DoubleVector t = magnitude.mul(T_SLOPE).sub(T_SHIFT).div(divisor);
            DoubleVector square = t.mul(t);
            DoubleVector evenTail = square.fma(broadcast(SPECIES, TAIL24), broadcast(SPECIES, TAIL22))
                    .fma(square, broadcast(SPECIES, TAIL20))
                    .fma(square, broadcast(SPECIES, TAIL18))
                    .fma(square, broadcast(SPECIES, TAIL16))
                    .fma(square, broadcast(SPECIES, TAIL14))
                    .fma(square, broadcast(SPECIES, TAIL12))
                    .fma(square, broadcast(SPECIES, TAIL10))
                    .fma(square, broadcast(SPECIES, TAIL8))
                    .fma(square, broadcast(SPECIES, TAIL6))
                    .fma(square, broadcast(SPECIES, TAIL4))
                    .fma(square, broadcast(SPECIES, TAIL2));
            DoubleVector oddTail = square.fma(broadcast(SPECIES, TAIL23), broadcast(SPECIES, TAIL21))
                    .fma(square, broadcast(SPECIES, TAIL19))
                    .fma(square, broadcast(SPECIES, TAIL17))
                    .fma(square, broadcast(SPECIES, TAIL15))
                    .fma(square, broadcast(SPECIES, TAIL13))
                    .fma(square, broadcast(SPECIES, TAIL11))
                    .fma(square, broadcast(SPECIES, TAIL9))
                    .fma(square, broadcast(SPECIES, TAIL7))
                    .fma(square, broadcast(SPECIES, TAIL5))
                    .fma(square, broadcast(SPECIES, TAIL3))
                    .fma(square, broadcast(SPECIES, TAIL1));
            DoubleVector scaledTail = evenTail.fma(t, oddTail).fma(t, broadcast(SPECIES, TAIL0));

            DoubleVector y = magnitude.mul(magnitude).mul(-0.5);
            DoubleVector rounded = y.fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, ROUND_TO_EXPONENT));
            DoubleVector k = rounded.sub(ROUND_TO_EXPONENT);
            DoubleVector r = k.fma(broadcast(SPECIES, -LN2_LOW), k.fma(broadcast(SPECIES, -LN2_HIGH), y));
            DoubleVector halfScale = rounded.reinterpretAsLongs()
                    .sub(HALF_SCALE_BIAS)
                    .max(0)
                    .lanewise(LSHL, MANTISSA_BITS)
                    .reinterpretAsDoubles();
            DoubleVector z = r.mul(r);
            DoubleVector even = z.fma(broadcast(SPECIES, EXP8), broadcast(SPECIES, EXP6))
                    .fma(z, broadcast(SPECIES, EXP4))
                    .fma(z, broadcast(SPECIES, EXP2))
                    .fma(z, broadcast(SPECIES, EXP0));
            DoubleVector odd = z.fma(broadcast(SPECIES, EXP9), broadcast(SPECIES, EXP7))
                    .fma(z, broadcast(SPECIES, EXP5))
                    .fma(z, broadcast(SPECIES, EXP3))
                    .fma(z, broadcast(SPECIES, EXP1));
            DoubleVector tail =
                    scaledTail.mul(odd.fma(r, even).fma(z, r).add(1.0)).div(divisor);

            LongVector sign = score.reinterpretAsLongs().and(SIGN_BIT).lanewise(XOR, SIGN_BIT);
            tail.add(tail)
                    .mul(halfScale)
                    .reinterpretAsLongs()
                    .or(sign)
                    .reinterpretAsDoubles()
                    .intoArray(x, i);
        }
    }

    /** Second-order Horner's rule: even and odd terms are separate dependency chains, which the processor overlaps. */
    static void polynomial(double[] coefficients, double[] x, int count) {
        int last = coefficients.length - 1;
        for (int i = 0; i < count; i += STEP) {
            DoubleVector t = fromArray(SPECIES, x, i);
            DoubleVector z = t.mul(t);
            DoubleVector even = broadcast(SPECIES, coefficients[last]);
            DoubleVector odd = broadcast(SPECIES, coefficients[last - 1]);
            for (int k = last - 2; k > 0; k -= 2) {
                even = even.fma(z, broadcast(SPECIES, coefficients[k]));
                odd = odd.fma(z, broadcast(SPECIES, coefficients[k - 1]));
            }
            even.fma(t, odd).fma(t, broadcast(SPECIES, coefficients[0])).intoArray(x, i);
        }
    }

    static void withOppositeSign(double[] magnitudes, double[] x, int count) {
        for (int i = 0; i < count; i += STEP) {
            LongVector sign =
                    fromArray(SPECIES, x, i).reinterpretAsLongs().and(SIGN_BIT).lanewise(XOR, SIGN_BIT);
            fromArray(SPECIES, magnitudes, i)
                    .reinterpretAsLongs()
                    .and(~SIGN_BIT)
                    .or(sign)
                    .reinterpretAsDoubles()
                    .intoArray(x, i);
        }
    }

    static void foldedProduct(double[] factors, double[] x, int count) {
        for (int i = 0; i < count; i += STEP) {
            DoubleVector first = fromArray(SPECIES, factors, i);
            DoubleVector second = fromArray(SPECIES, x, i);
            DoubleVector firstBase = LongVector.zero(LONGS)
                    .sub(first.reinterpretAsLongs().lanewise(LSHR, 63))
                    .and(ONE_BITS)
                    .reinterpretAsDoubles();
            DoubleVector secondBase = LongVector.zero(LONGS)
                    .sub(second.reinterpretAsLongs().lanewise(LSHR, 63))
                    .and(ONE_BITS)
                    .reinterpretAsDoubles();
            DoubleVector p = firstBase.add(first);
            DoubleVector both = p.mul(secondBase.add(second));
            DoubleVector notBoth = broadcast(SPECIES, 1.0)
                    .sub(firstBase)
                    .sub(first)
                    .add(p.mul(broadcast(SPECIES, 1.0).sub(secondBase).sub(second)));
            LongVector sign = notBoth.sub(both).reinterpretAsLongs().and(SIGN_BIT);
            both.reinterpretAsLongs()
                    .min(notBoth.reinterpretAsLongs())
                    .or(sign)
                    .reinterpretAsDoubles()
                    .intoArray(x, i);
        }
    }

    static void splitWeights(double[] probabilities, double[] inside, double[] outside, int count) {
        for (int i = 0; i < count; i += STEP) {
            DoubleVector p = fromArray(SPECIES, probabilities, i);
            DoubleVector base = LongVector.zero(LONGS)
                    .sub(p.reinterpretAsLongs().lanewise(LSHR, 63))
                    .and(ONE_BITS)
                    .reinterpretAsDoubles();
            DoubleVector weight = fromArray(SPECIES, inside, i);
            fromArray(SPECIES, outside, i)
                    .add(weight.mul(broadcast(SPECIES, 1.0).sub(base).sub(p)))
                    .intoArray(outside, i);
            weight.mul(base.add(p)).intoArray(inside, i);
        }
    }

    static void coordinates(
            double[] corners,
            double[] steps,
            int first,
            double[] offsets,
            double denominator,
            double span,
            double[] out) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            DoubleVector corner = fromArray(SPECIES, corners, first + lane);
            DoubleVector step = fromArray(SPECIES, steps, first + lane);
            for (int i = 0; i < offsets.length; i++) {
                DoubleVector numerator = step.mul(offsets[i])
                        .add(corner)
                        .reinterpretAsLongs()
                        .max(0)
                        .reinterpretAsDoubles();
                numerator.div(denominator).mul(span).intoArray(out, i * LANES + lane);
            }
        }
    }

    /**
     * {@link Kernels#sumRows} for the first two terms. An inner loop over so few would cost more than the additions, so
     * the common counts are unrolled.
     */
    static void sumTwo(double[] table, int[] rows, int terms, double[] out) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            for (int next = 0, target = lane; next < rows.length; next += terms, target += LANES) {
                fromArray(SPECIES, table, rows[next] + lane)
                        .add(fromArray(SPECIES, table, rows[next + 1] + lane))
                        .intoArray(out, target);
            }
        }
    }

    static void sumThree(double[] table, int[] rows, int terms, double[] out) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            for (int next = 0, target = lane; next < rows.length; next += terms, target += LANES) {
                fromArray(SPECIES, table, rows[next] + lane)
                        .add(fromArray(SPECIES, table, rows[next + 1] + lane))
                        .add(fromArray(SPECIES, table, rows[next + 2] + lane))
                        .intoArray(out, target);
            }
        }
    }

    static void sumFour(double[] table, int[] rows, int terms, double[] out) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            for (int next = 0, target = lane; next < rows.length; next += terms, target += LANES) {
                fromArray(SPECIES, table, rows[next] + lane)
                        .add(fromArray(SPECIES, table, rows[next + 1] + lane))
                        .add(fromArray(SPECIES, table, rows[next + 2] + lane))
                        .add(fromArray(SPECIES, table, rows[next + 3] + lane))
                        .intoArray(out, target);
            }
        }
    }

    static void sumFive(double[] table, int[] rows, int terms, double[] out) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            for (int next = 0, target = lane; next < rows.length; next += terms, target += LANES) {
                fromArray(SPECIES, table, rows[next] + lane)
                        .add(fromArray(SPECIES, table, rows[next + 1] + lane))
                        .add(fromArray(SPECIES, table, rows[next + 2] + lane))
                        .add(fromArray(SPECIES, table, rows[next + 3] + lane))
                        .add(fromArray(SPECIES, table, rows[next + 4] + lane))
                        .intoArray(out, target);
            }
        }
    }

    /** Adds each row's term number k to the sums so far. */
    static void addTerm(double[] table, int[] rows, int terms, int k, double[] out) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            for (int next = k, target = lane; next < rows.length; next += terms, target += LANES) {
                fromArray(SPECIES, out, target)
                        .add(fromArray(SPECIES, table, rows[next] + lane))
                        .intoArray(out, target);
            }
        }
    }

    static void accumulate(double[] values, int[] rows, double[] weights, double[] accumulator) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            DoubleVector sum = fromArray(SPECIES, accumulator, lane);
            DoubleVector signs = fromArray(SPECIES, accumulator, LANES + lane);
            DoubleVector squares = fromArray(SPECIES, accumulator, 2 * LANES + lane);
            for (int i = 0; i < rows.length; i += 2) {
                DoubleVector first = fromArray(SPECIES, values, rows[i] + lane);
                DoubleVector second = fromArray(SPECIES, values, rows[i + 1] + lane);
                DoubleVector firstWeight = broadcast(SPECIES, weights[i]);
                DoubleVector secondWeight = broadcast(SPECIES, weights[i + 1]);
                DoubleVector a = first.mul(firstWeight);
                DoubleVector b = second.mul(secondWeight);
                sum = sum.add(a.add(b));
                squares = squares.add(a.mul(a).add(b.mul(b)));
                LongVector firstSigned =
                        first.reinterpretAsLongs().and(SIGN_BIT).lanewise(XOR, firstWeight.reinterpretAsLongs());
                LongVector secondSigned =
                        second.reinterpretAsLongs().and(SIGN_BIT).lanewise(XOR, secondWeight.reinterpretAsLongs());
                signs = signs.add(firstSigned.reinterpretAsDoubles().add(secondSigned.reinterpretAsDoubles()));
            }
            sum.intoArray(accumulator, lane);
            signs.intoArray(accumulator, LANES + lane);
            squares.intoArray(accumulator, 2 * LANES + lane);
        }
    }
}
