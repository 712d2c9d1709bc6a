package org.aep4j.internal.numerics.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.aep4j.internal.numerics.kernel.KernelConstants.ONE_BITS;
import static org.aep4j.internal.numerics.kernel.ScalarBlockKernels.FLUSH;
import static org.aep4j.internal.numerics.kernel.ScalarBlockKernels.LEAST_NORM;
import static org.aep4j.internal.numerics.kernel.VectorLoops.LONGS;
import static org.aep4j.internal.numerics.kernel.VectorLoops.SPECIES;
import static org.aep4j.internal.numerics.kernel.VectorLoops.STEP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The loops of {@link VectorBlockKernels}, which keep to the rules of {@link VectorLoops}. Lanes, runs and counts are
 * multiples of the vector's length.
 */
final class BlockLoops {
    private static final long LEAST_NORM_BITS = Double.doubleToRawLongBits(LEAST_NORM);

    private BlockLoops() {}

    /** Four rows by two vectors: eight sums, which fit sixteen registers. An odd vector is computed twice. */
    static void multiplyPanel(
            double[] matrix,
            int first,
            int rows,
            int stride,
            int columns,
            double[] in,
            int source,
            double[] out,
            int target,
            int lanes) {
        int row1 = Math.min(1, rows - 1);
        int row2 = Math.min(2, rows - 1);
        int row3 = rows - 1;
        for (int lane = 0; lane < lanes; lane += 2 * STEP) {
            int next = Math.min(STEP, lanes - lane - STEP);
            DoubleVector s0 = DoubleVector.zero(SPECIES);
            DoubleVector t0 = DoubleVector.zero(SPECIES);
            DoubleVector s1 = DoubleVector.zero(SPECIES);
            DoubleVector t1 = DoubleVector.zero(SPECIES);
            DoubleVector s2 = DoubleVector.zero(SPECIES);
            DoubleVector t2 = DoubleVector.zero(SPECIES);
            DoubleVector s3 = DoubleVector.zero(SPECIES);
            DoubleVector t3 = DoubleVector.zero(SPECIES);
            for (int k = first, i = source + lane; k < first + columns; k++, i += lanes) {
                DoubleVector x = fromArray(SPECIES, in, i);
                DoubleVector y = fromArray(SPECIES, in, i + next);
                DoubleVector w0 = broadcast(SPECIES, matrix[k]);
                s0 = x.fma(w0, s0);
                t0 = y.fma(w0, t0);
                DoubleVector w1 = broadcast(SPECIES, matrix[k + row1 * stride]);
                s1 = x.fma(w1, s1);
                t1 = y.fma(w1, t1);
                DoubleVector w2 = broadcast(SPECIES, matrix[k + row2 * stride]);
                s2 = x.fma(w2, s2);
                t2 = y.fma(w2, t2);
                DoubleVector w3 = broadcast(SPECIES, matrix[k + row3 * stride]);
                s3 = x.fma(w3, s3);
                t3 = y.fma(w3, t3);
            }
            int i = target + lane;
            s0.intoArray(out, i);
            t0.intoArray(out, i + next);
            s1.intoArray(out, i + row1 * lanes);
            t1.intoArray(out, i + row1 * lanes + next);
            s2.intoArray(out, i + row2 * lanes);
            t2.intoArray(out, i + row2 * lanes + next);
            s3.intoArray(out, i + row3 * lanes);
            t3.intoArray(out, i + row3 * lanes + next);
        }
    }

    static void foldedDifferences(double[] in, int[] from, int rows, double[] out, int lanes) {
        for (int lane = 0; lane < lanes; lane += STEP) {
            for (int row = 0, i = lane; row < rows; row++, i += lanes) {
                DoubleVector low = fromArray(SPECIES, in, from[row] * lanes + lane);
                DoubleVector high = fromArray(SPECIES, in, i + lanes);
                DoubleVector lowBase = LongVector.zero(LONGS)
                        .sub(low.reinterpretAsLongs().lanewise(LSHR, 63))
                        .and(ONE_BITS)
                        .reinterpretAsDoubles();
                DoubleVector highBase = LongVector.zero(LONGS)
                        .sub(high.reinterpretAsLongs().lanewise(LSHR, 63))
                        .and(ONE_BITS)
                        .reinterpretAsDoubles();
                highBase.sub(lowBase).add(high.sub(low)).intoArray(out, i);
            }
        }
    }

    static void addScaledRows(
            double[] factors, double[] in, int firstRow, int rows, double[] out, int outRow, int lanes) {
        int shift = (outRow - firstRow) * lanes;
        for (int row = firstRow; row < firstRow + rows; row++) {
            DoubleVector factor = broadcast(SPECIES, factors[row]);
            for (int lane = 0; lane < lanes; lane += STEP) {
                int i = row * lanes + lane;
                fromArray(SPECIES, in, i)
                        .fma(factor, fromArray(SPECIES, out, i + shift))
                        .intoArray(out, i + shift);
            }
        }
    }

    static void scale(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes) {
        for (int row = 0; row < rows; row++) {
            DoubleVector c = broadcast(SPECIES, rowRe[row]);
            DoubleVector s = broadcast(SPECIES, rowIm[row]);
            DoubleVector minusS = broadcast(SPECIES, -rowIm[row]);
            for (int lane = 0; lane < lanes; lane += STEP) {
                int i = row * lanes + lane;
                DoubleVector factor = fromArray(SPECIES, laneFactors, lane);
                DoubleVector a = fromArray(SPECIES, re, i).mul(factor);
                DoubleVector b = fromArray(SPECIES, im, i).mul(factor);
                a.fma(c, b.mul(minusS)).intoArray(re, i);
                a.fma(s, b.mul(c)).intoArray(im, i);
            }
        }
    }

    static void addOuterProduct(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes) {
        for (int row = 0; row < rows; row++) {
            DoubleVector c = broadcast(SPECIES, rowRe[row]);
            DoubleVector s = broadcast(SPECIES, rowIm[row]);
            for (int lane = 0; lane < lanes; lane += STEP) {
                int i = row * lanes + lane;
                DoubleVector factor = fromArray(SPECIES, laneFactors, lane);
                factor.fma(c, fromArray(SPECIES, re, i)).intoArray(re, i);
                factor.fma(s, fromArray(SPECIES, im, i)).intoArray(im, i);
            }
        }
    }

    static void horner(
            double[] coefficients,
            int coefficientRow,
            double[] rowRe,
            double[] rowIm,
            double[] re,
            double[] im,
            int rows,
            int lanes) {
        for (int row = 0; row < rows; row++) {
            DoubleVector c = broadcast(SPECIES, rowRe[row]);
            DoubleVector s = broadcast(SPECIES, rowIm[row]);
            DoubleVector minusS = broadcast(SPECIES, -rowIm[row]);
            for (int lane = 0; lane < lanes; lane += STEP) {
                int i = row * lanes + lane;
                DoubleVector a = fromArray(SPECIES, re, i);
                DoubleVector b = fromArray(SPECIES, im, i);
                a.fma(c, b.fma(minusS, fromArray(SPECIES, coefficients, coefficientRow * lanes + lane)))
                        .intoArray(re, i);
                a.fma(s, b.mul(c)).intoArray(im, i);
            }
        }
    }

    static void complexMultiply(double[] factorRe, double[] factorIm, double[] re, double[] im, int count) {
        DoubleVector flush = broadcast(SPECIES, FLUSH);
        DoubleVector minusFlush = broadcast(SPECIES, -FLUSH);
        for (int i = 0; i < count; i += STEP) {
            DoubleVector a = fromArray(SPECIES, re, i);
            DoubleVector b = fromArray(SPECIES, im, i);
            DoubleVector c = fromArray(SPECIES, factorRe, i);
            DoubleVector d = fromArray(SPECIES, factorIm, i);
            a.fma(c, flush).sub(b.fma(d, flush)).intoArray(re, i);
            a.fma(d, flush).add(b.fma(c, minusFlush)).intoArray(im, i);
        }
    }

    static void complexDivide(double[] divisorRe, double[] divisorIm, double[] re, double[] im, int count) {
        for (int i = 0; i < count; i += STEP) {
            DoubleVector c = fromArray(SPECIES, divisorRe, i);
            DoubleVector d = fromArray(SPECIES, divisorIm, i);
            DoubleVector norm = c.fma(c, d.mul(d));
            LongVector keep = norm.reinterpretAsLongs()
                    .sub(LEAST_NORM_BITS)
                    .lanewise(LSHR, 63)
                    .sub(1);
            DoubleVector reciprocal = broadcast(SPECIES, 1.0)
                    .div(norm)
                    .reinterpretAsLongs()
                    .and(keep)
                    .reinterpretAsDoubles();
            DoubleVector scaledC = c.mul(reciprocal);
            DoubleVector scaledD = d.mul(reciprocal);
            DoubleVector a = fromArray(SPECIES, re, i);
            DoubleVector b = fromArray(SPECIES, im, i);
            a.fma(scaledC, b.mul(scaledD)).intoArray(re, i);
            b.mul(scaledC).sub(a.mul(scaledD)).intoArray(im, i);
        }
    }

    /** Two vectors at a time, since each squaring waits for the one before. An odd vector is computed twice. */
    static void complexPower(int exponent, double[] re, double[] im, int count) {
        DoubleVector flush = broadcast(SPECIES, FLUSH);
        DoubleVector minusFlush = broadcast(SPECIES, -FLUSH);
        for (int i = 0; i < count; i += 2 * STEP) {
            int j = Math.min(i + STEP, count - STEP);
            DoubleVector firstRe = fromArray(SPECIES, re, i);
            DoubleVector firstIm = fromArray(SPECIES, im, i);
            DoubleVector secondRe = fromArray(SPECIES, re, j);
            DoubleVector secondIm = fromArray(SPECIES, im, j);
            DoubleVector a = firstRe;
            DoubleVector b = firstIm;
            DoubleVector c = secondRe;
            DoubleVector d = secondIm;
            for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
                DoubleVector p = a.fma(a, flush).sub(b.fma(b, flush));
                DoubleVector q = a.fma(b, flush).add(b.fma(a, minusFlush));
                DoubleVector r = c.fma(c, flush).sub(d.fma(d, flush));
                DoubleVector s = c.fma(d, flush).add(d.fma(c, minusFlush));
                if ((exponent & bit) == 0) {
                    a = p;
                    b = q;
                    c = r;
                    d = s;
                } else {
                    a = p.fma(firstRe, flush).sub(q.fma(firstIm, flush));
                    b = p.fma(firstIm, flush).add(q.fma(firstRe, minusFlush));
                    c = r.fma(secondRe, flush).sub(s.fma(secondIm, flush));
                    d = r.fma(secondIm, flush).add(s.fma(secondRe, minusFlush));
                }
            }
            a.intoArray(re, i);
            b.intoArray(im, i);
            c.intoArray(re, j);
            d.intoArray(im, j);
        }
    }

    static void sumsAndDifferences(double[] x, int run) {
        for (int i = 0; i < run; i += STEP) {
            DoubleVector a = fromArray(SPECIES, x, i);
            DoubleVector b = fromArray(SPECIES, x, i + run);
            DoubleVector c = fromArray(SPECIES, x, i + 2 * run);
            DoubleVector d = fromArray(SPECIES, x, i + 3 * run);
            DoubleVector even = a.add(c);
            DoubleVector odd = b.add(d);
            even.add(odd).intoArray(x, i);
            even.sub(odd).intoArray(x, i + run);
            a.sub(c).intoArray(x, i + 2 * run);
            b.sub(d).intoArray(x, i + 3 * run);
        }
    }

    static void radix2(double cosine, double tangent, double[] x, int re, int im, int run) {
        DoubleVector c = broadcast(SPECIES, cosine);
        DoubleVector t = broadcast(SPECIES, tangent);
        DoubleVector minusC = broadcast(SPECIES, -cosine);
        DoubleVector minusT = broadcast(SPECIES, -tangent);
        for (int i = 0; i < run; i += STEP) {
            DoubleVector ar = fromArray(SPECIES, x, re + i);
            DoubleVector ai = fromArray(SPECIES, x, im + i);
            DoubleVector br = fromArray(SPECIES, x, re + run + i);
            DoubleVector bi = fromArray(SPECIES, x, im + run + i);
            DoubleVector ur = bi.fma(minusT, br);
            DoubleVector ui = br.fma(t, bi);
            ur.fma(c, ar).intoArray(x, re + i);
            ui.fma(c, ai).intoArray(x, im + i);
            ur.fma(minusC, ar).intoArray(x, re + run + i);
            ui.fma(minusC, ai).intoArray(x, im + run + i);
        }
    }

    static void radix4(double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int run) {
        int gap = im - re;
        for (int node = firstNode, start = re; node < firstNode + nodes; node++, start += 4 * run) {
            DoubleVector c1 = broadcast(SPECIES, twiddles[2 * node]);
            DoubleVector t1 = broadcast(SPECIES, twiddles[2 * node + 1]);
            DoubleVector c2 = broadcast(SPECIES, twiddles[4 * node]);
            DoubleVector t2 = broadcast(SPECIES, twiddles[4 * node + 1]);
            DoubleVector minusC1 = c1.neg();
            DoubleVector minusT1 = t1.neg();
            DoubleVector minusC2 = c2.neg();
            DoubleVector minusT2 = t2.neg();
            for (int a = start; a < start + run; a += STEP) {
                int b = a + run;
                int c = b + run;
                int d = c + run;
                DoubleVector ar = fromArray(SPECIES, x, a);
                DoubleVector ai = fromArray(SPECIES, x, a + gap);
                DoubleVector br = fromArray(SPECIES, x, b);
                DoubleVector bi = fromArray(SPECIES, x, b + gap);
                DoubleVector thirdRe = fromArray(SPECIES, x, c);
                DoubleVector thirdIm = fromArray(SPECIES, x, c + gap);
                DoubleVector fourthRe = fromArray(SPECIES, x, d);
                DoubleVector fourthIm = fromArray(SPECIES, x, d + gap);
                DoubleVector cr = thirdIm.fma(minusT1, thirdRe);
                DoubleVector ci = thirdRe.fma(t1, thirdIm);
                DoubleVector dr = fourthIm.fma(minusT1, fourthRe);
                DoubleVector di = fourthRe.fma(t1, fourthIm);
                DoubleVector pr = cr.fma(c1, ar);
                DoubleVector pi = ci.fma(c1, ai);
                DoubleVector qr = dr.fma(c1, br);
                DoubleVector qi = di.fma(c1, bi);
                DoubleVector rr = cr.fma(minusC1, ar);
                DoubleVector ri = ci.fma(minusC1, ai);
                DoubleVector sr = dr.fma(minusC1, br);
                DoubleVector si = di.fma(minusC1, bi);
                DoubleVector ur = qi.fma(minusT2, qr);
                DoubleVector ui = qr.fma(t2, qi);
                DoubleVector vr = si.fma(minusT2, sr);
                DoubleVector vi = sr.fma(t2, si);
                ur.fma(c2, pr).intoArray(x, a);
                ui.fma(c2, pi).intoArray(x, a + gap);
                ur.fma(minusC2, pr).intoArray(x, b);
                ui.fma(minusC2, pi).intoArray(x, b + gap);
                vi.fma(minusC2, rr).intoArray(x, c);
                vr.fma(c2, ri).intoArray(x, c + gap);
                vi.fma(c2, rr).intoArray(x, d);
                vr.fma(minusC2, ri).intoArray(x, d + gap);
            }
        }
    }

    static void leaves(
            double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int lanes, HalfSpectrum out) {
        int gap = im - re;
        int quarter = out.length() / 4 * lanes;
        int end = out.frequencies() * lanes;
        double[] outRe = out.re();
        double[] outIm = out.im();
        int imStart = out.imStart();
        for (int node = firstNode, start = re; node < firstNode + nodes; node++, start += 4 * lanes) {
            int row = out.firstLeaf(node) * lanes;
            DoubleVector c1 = broadcast(SPECIES, twiddles[2 * node]);
            DoubleVector t1 = broadcast(SPECIES, twiddles[2 * node + 1]);
            DoubleVector c2 = broadcast(SPECIES, twiddles[4 * node]);
            DoubleVector t2 = broadcast(SPECIES, twiddles[4 * node + 1]);
            DoubleVector minusC1 = c1.neg();
            DoubleVector minusT1 = t1.neg();
            DoubleVector minusC2 = c2.neg();
            DoubleVector minusT2 = t2.neg();
            int lane = 0;
            do {
                int a = start + lane;
                int b = a + lanes;
                int c = b + lanes;
                int d = c + lanes;
                DoubleVector ar = fromArray(SPECIES, x, a);
                DoubleVector ai = fromArray(SPECIES, x, a + gap);
                DoubleVector br = fromArray(SPECIES, x, b);
                DoubleVector bi = fromArray(SPECIES, x, b + gap);
                DoubleVector thirdRe = fromArray(SPECIES, x, c);
                DoubleVector thirdIm = fromArray(SPECIES, x, c + gap);
                DoubleVector fourthRe = fromArray(SPECIES, x, d);
                DoubleVector fourthIm = fromArray(SPECIES, x, d + gap);
                DoubleVector cr = thirdIm.fma(minusT1, thirdRe);
                DoubleVector ci = thirdRe.fma(t1, thirdIm);
                DoubleVector dr = fourthIm.fma(minusT1, fourthRe);
                DoubleVector di = fourthRe.fma(t1, fourthIm);
                DoubleVector pr = cr.fma(c1, ar);
                DoubleVector pi = ci.fma(c1, ai);
                DoubleVector qr = dr.fma(c1, br);
                DoubleVector qi = di.fma(c1, bi);
                DoubleVector rr = cr.fma(minusC1, ar);
                DoubleVector ri = ci.fma(minusC1, ai);
                DoubleVector sr = dr.fma(minusC1, br);
                DoubleVector si = di.fma(minusC1, bi);
                DoubleVector ur = qi.fma(minusT2, qr);
                DoubleVector ui = qr.fma(t2, qi);
                DoubleVector vr = si.fma(minusT2, sr);
                DoubleVector vi = sr.fma(t2, si);
                int target = row + lane;
                if (target < end) {
                    ur.fma(c2, pr).intoArray(outRe, target);
                    ui.fma(c2, pi).intoArray(outIm, imStart + target);
                }
                target = quarter - row + lane;
                if (target < end) {
                    vi.fma(c2, rr).intoArray(outRe, target);
                    vr.fma(minusC2, ri).neg().intoArray(outIm, imStart + target);
                }
                target = quarter + row + lane;
                if (target < end) {
                    vi.fma(minusC2, rr).intoArray(outRe, target);
                    vr.fma(c2, ri).intoArray(outIm, imStart + target);
                }
                target = 2 * quarter - row + lane;
                if (target < end) {
                    ur.fma(minusC2, pr).intoArray(outRe, target);
                    ui.fma(minusC2, pi).neg().intoArray(outIm, imStart + target);
                }
                lane += STEP;
            } while (lane < lanes);
        }
    }
}
