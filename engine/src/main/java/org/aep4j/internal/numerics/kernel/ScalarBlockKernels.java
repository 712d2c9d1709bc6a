package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.BandedMatrix.PANEL;

/** The block kernels, one value at a time. They define the roundings that the vector ones repeat. */
class ScalarBlockKernels implements BlockKernels {
    static final BlockKernels INSTANCE = new ScalarBlockKernels();

    /** Adding this and taking it off again rounds a small number to a multiple of 2^−663, and leaves others alone. */
    static final double FLUSH = 0x1.8p-611;

    /** The least squared modulus of a divisor. */
    static final double LEAST_NORM = 1e-280;

    private static final boolean FUSED = !(VectorSupport.scalarKernels() instanceof LibraryKernels);

    /** a·b + c, rounded once unless the processor would have to emulate that. */
    private static double fma(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    @Override
    public final void multiply(BandedMatrix matrix, double[] in, double[] out, int lanes) {
        for (int row = 0, panel = 0; row < matrix.rows(); row += PANEL, panel++) {
            int columns = matrix.columns(panel);
            int rows = Math.min(PANEL, matrix.rows() - row);
            int source = matrix.firstColumns[panel] * lanes;
            multiplyPanel(
                    matrix.entries, matrix.offsets[panel], rows, columns, columns, in, source, out, row * lanes, lanes);
        }
    }

    @Override
    public final void multiply(
            double[] matrix, int rows, int stride, int columns, double[] in, int firstRow, double[] out, int lanes) {
        for (int row = 0; row < rows; row += PANEL) {
            int count = Math.min(PANEL, rows - row);
            multiplyPanel(matrix, row * stride, count, stride, columns, in, firstRow * lanes, out, row * lanes, lanes);
        }
    }

    /**
     * Writes at {@code target} the product of up to four rows of a matrix, from {@code first} on, and the block at
     * {@code source}. The last row stands in for any that are missing. Two lanes at a time give eight independent sums.
     */
    void multiplyPanel(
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
        int next = Math.min(1, lanes - 1);
        for (int lane = 0; lane < lanes; lane += 2) {
            double s0 = 0;
            double t0 = 0;
            double s1 = 0;
            double t1 = 0;
            double s2 = 0;
            double t2 = 0;
            double s3 = 0;
            double t3 = 0;
            for (int k = first, i = source + lane; k < first + columns; k++, i += lanes) {
                double x = in[i];
                double y = in[i + next];
                double w0 = matrix[k];
                s0 = fma(x, w0, s0);
                t0 = fma(y, w0, t0);
                double w1 = matrix[k + row1 * stride];
                s1 = fma(x, w1, s1);
                t1 = fma(y, w1, t1);
                double w2 = matrix[k + row2 * stride];
                s2 = fma(x, w2, s2);
                t2 = fma(y, w2, t2);
                double w3 = matrix[k + row3 * stride];
                s3 = fma(x, w3, s3);
                t3 = fma(y, w3, t3);
            }
            int i = target + lane;
            out[i] = s0;
            out[i + next] = t0;
            out[i + row1 * lanes] = s1;
            out[i + row1 * lanes + next] = t1;
            out[i + row2 * lanes] = s2;
            out[i + row2 * lanes + next] = t2;
            out[i + row3 * lanes] = s3;
            out[i + row3 * lanes + next] = t3;
        }
    }

    @Override
    public void foldedDifferences(double[] in, int[] from, int rows, double[] out, int lanes) {
        for (int row = 0; row < rows; row++) {
            int start = from[row] * lanes;
            for (int lane = 0, i = row * lanes; lane < lanes; lane++, i++) {
                out[i] = FoldedProbability.difference(in[start + lane], in[i + lanes]);
            }
        }
    }

    @Override
    public void addScaledRows(
            double[] factors, double[] in, int firstRow, int rows, double[] out, int outRow, int lanes) {
        int shift = (outRow - firstRow) * lanes;
        for (int row = firstRow; row < firstRow + rows; row++) {
            double factor = factors[row];
            for (int i = row * lanes; i < (row + 1) * lanes; i++) {
                out[i + shift] = fma(in[i], factor, out[i + shift]);
            }
        }
    }

    @Override
    public void scale(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes) {
        for (int row = 0; row < rows; row++) {
            double c = rowRe[row];
            double s = rowIm[row];
            for (int lane = 0, i = row * lanes; lane < lanes; lane++, i++) {
                double a = re[i] * laneFactors[lane];
                double b = im[i] * laneFactors[lane];
                re[i] = fma(a, c, b * -s);
                im[i] = fma(a, s, b * c);
            }
        }
    }

    @Override
    public void addOuterProduct(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes) {
        for (int row = 0; row < rows; row++) {
            double c = rowRe[row];
            double s = rowIm[row];
            for (int lane = 0, i = row * lanes; lane < lanes; lane++, i++) {
                re[i] = fma(laneFactors[lane], c, re[i]);
                im[i] = fma(laneFactors[lane], s, im[i]);
            }
        }
    }

    @Override
    public void horner(
            double[] coefficients,
            int coefficientRow,
            double[] rowRe,
            double[] rowIm,
            double[] re,
            double[] im,
            int rows,
            int lanes) {
        for (int row = 0; row < rows; row++) {
            double c = rowRe[row];
            double s = rowIm[row];
            for (int lane = 0, i = row * lanes; lane < lanes; lane++, i++) {
                double a = re[i];
                double b = im[i];
                re[i] = fma(a, c, fma(b, -s, coefficients[coefficientRow * lanes + lane]));
                im[i] = fma(a, s, b * c);
            }
        }
    }

    @Override
    public void complexMultiply(double[] factorRe, double[] factorIm, double[] re, double[] im, int count) {
        complexMultiply(factorRe, factorIm, re, im, 0, count);
    }

    static void complexMultiply(double[] factorRe, double[] factorIm, double[] re, double[] im, int from, int to) {
        for (int i = from; i < to; i++) {
            double a = re[i];
            double b = im[i];
            double c = factorRe[i];
            double d = factorIm[i];
            re[i] = productRe(a, b, c, d);
            im[i] = productIm(a, b, c, d);
        }
    }

    private static double productRe(double a, double b, double c, double d) {
        return fma(a, c, FLUSH) - fma(b, d, FLUSH);
    }

    private static double productIm(double a, double b, double c, double d) {
        return fma(a, d, FLUSH) + fma(b, c, -FLUSH);
    }

    @Override
    public void complexDivide(double[] divisorRe, double[] divisorIm, double[] re, double[] im, int count) {
        complexDivide(divisorRe, divisorIm, re, im, 0, count);
    }

    static void complexDivide(double[] divisorRe, double[] divisorIm, double[] re, double[] im, int from, int to) {
        for (int i = from; i < to; i++) {
            double a = re[i];
            double b = im[i];
            double c = divisorRe[i];
            double d = divisorIm[i];
            double norm = fma(c, c, d * d);
            double reciprocal = norm < LEAST_NORM ? 0 : 1 / norm;
            c *= reciprocal;
            d *= reciprocal;
            re[i] = fma(a, c, b * d);
            im[i] = b * c - a * d;
        }
    }

    @Override
    public void complexPower(int exponent, double[] re, double[] im, int count) {
        complexPower(exponent, re, im, 0, count);
    }

    static void complexPower(int exponent, double[] re, double[] im, int from, int to) {
        for (int i = from; i < to; i++) {
            double a = re[i];
            double b = im[i];
            for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
                double next = productRe(a, b, a, b);
                b = productIm(a, b, a, b);
                a = next;
                if ((exponent & bit) != 0) {
                    next = productRe(a, b, re[i], im[i]);
                    b = productIm(a, b, re[i], im[i]);
                    a = next;
                }
            }
            re[i] = a;
            im[i] = b;
        }
    }

    @Override
    public void sumsAndDifferences(double[] x, int run) {
        for (int i = 0; i < run; i++) {
            double a = x[i];
            double b = x[i + run];
            double c = x[i + 2 * run];
            double d = x[i + 3 * run];
            x[i] = (a + c) + (b + d);
            x[i + run] = (a + c) - (b + d);
            x[i + 2 * run] = a - c;
            x[i + 3 * run] = b - d;
        }
    }

    @Override
    public void radix2(double cosine, double tangent, double[] x, int re, int im, int run) {
        for (int i = 0; i < run; i++) {
            double ar = x[re + i];
            double ai = x[im + i];
            double br = x[re + run + i];
            double bi = x[im + run + i];
            double ur = fma(bi, -tangent, br);
            double ui = fma(br, tangent, bi);
            x[re + i] = fma(ur, cosine, ar);
            x[im + i] = fma(ui, cosine, ai);
            x[re + run + i] = fma(ur, -cosine, ar);
            x[im + run + i] = fma(ui, -cosine, ai);
        }
    }

    @Override
    public void radix4(double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int run) {
        int gap = im - re;
        for (int node = firstNode, start = re; node < firstNode + nodes; node++, start += 4 * run) {
            double c1 = twiddles[2 * node];
            double t1 = twiddles[2 * node + 1];
            double c2 = twiddles[4 * node];
            double t2 = twiddles[4 * node + 1];
            for (int a = start; a < start + run; a++) {
                int b = a + run;
                int c = b + run;
                int d = c + run;
                double cr = fma(x[c + gap], -t1, x[c]);
                double ci = fma(x[c], t1, x[c + gap]);
                double dr = fma(x[d + gap], -t1, x[d]);
                double di = fma(x[d], t1, x[d + gap]);
                double pr = fma(cr, c1, x[a]);
                double pi = fma(ci, c1, x[a + gap]);
                double qr = fma(dr, c1, x[b]);
                double qi = fma(di, c1, x[b + gap]);
                double rr = fma(cr, -c1, x[a]);
                double ri = fma(ci, -c1, x[a + gap]);
                double sr = fma(dr, -c1, x[b]);
                double si = fma(di, -c1, x[b + gap]);
                double ur = fma(qi, -t2, qr);
                double ui = fma(qr, t2, qi);
                double vr = fma(si, -t2, sr);
                double vi = fma(sr, t2, si);
                x[a] = fma(ur, c2, pr);
                x[a + gap] = fma(ui, c2, pi);
                x[b] = fma(ur, -c2, pr);
                x[b + gap] = fma(ui, -c2, pi);
                x[c] = fma(vi, -c2, rr);
                x[c + gap] = fma(vr, c2, ri);
                x[d] = fma(vi, c2, rr);
                x[d + gap] = fma(vr, -c2, ri);
            }
        }
    }

    @Override
    public void leaves(
            double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int lanes, HalfSpectrum out) {
        int gap = im - re;
        int quarter = out.length() / 4 * lanes;
        int end = out.frequencies() * lanes;
        double[] outRe = out.re();
        double[] outIm = out.im();
        int imStart = out.imStart();
        for (int node = firstNode, start = re; node < firstNode + nodes; node++, start += 4 * lanes) {
            double c1 = twiddles[2 * node];
            double t1 = twiddles[2 * node + 1];
            double c2 = twiddles[4 * node];
            double t2 = twiddles[4 * node + 1];
            int row = out.firstLeaf(node) * lanes;
            int lane = 0;
            do {
                int a = start + lane;
                int b = a + lanes;
                int c = b + lanes;
                int d = c + lanes;
                double cr = fma(x[c + gap], -t1, x[c]);
                double ci = fma(x[c], t1, x[c + gap]);
                double dr = fma(x[d + gap], -t1, x[d]);
                double di = fma(x[d], t1, x[d + gap]);
                double pr = fma(cr, c1, x[a]);
                double pi = fma(ci, c1, x[a + gap]);
                double qr = fma(dr, c1, x[b]);
                double qi = fma(di, c1, x[b + gap]);
                double rr = fma(cr, -c1, x[a]);
                double ri = fma(ci, -c1, x[a + gap]);
                double sr = fma(dr, -c1, x[b]);
                double si = fma(di, -c1, x[b + gap]);
                double ur = fma(qi, -t2, qr);
                double ui = fma(qr, t2, qi);
                double vr = fma(si, -t2, sr);
                double vi = fma(sr, t2, si);
                int target = row + lane;
                if (target < end) {
                    outRe[target] = fma(ur, c2, pr);
                    outIm[imStart + target] = fma(ui, c2, pi);
                }
                target = quarter - row + lane;
                if (target < end) {
                    outRe[target] = fma(vi, c2, rr);
                    outIm[imStart + target] = -fma(vr, -c2, ri);
                }
                target = quarter + row + lane;
                if (target < end) {
                    outRe[target] = fma(vi, -c2, rr);
                    outIm[imStart + target] = fma(vr, c2, ri);
                }
                target = 2 * quarter - row + lane;
                if (target < end) {
                    outRe[target] = fma(ur, -c2, pr);
                    outIm[imStart + target] = -fma(ui, -c2, pi);
                }
            } while (++lane < lanes);
        }
    }
}
