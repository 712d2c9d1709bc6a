package org.aep4j.internal.numerics.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/**
 * The kernels on the Vector API. Only {@link VectorSupport} loads this class, by name.
 *
 * <p>If C2 inlines several {@link VectorLoops} into one caller, it exhausts its inlining budget and boxes their
 * vectors, which is twenty times slower. It cannot inline through a method handle that is not a constant, so each loop
 * is called through one and is always compiled alone, with no JVM flag for the host to set.
 */
final class VectorKernels implements Kernels, VectorSupport.VectorWidth {
    /** The longest sum of rows that has an unrolled loop of its own. Chosen, not fitted; affects only the cost. */
    private static final int MOST_UNROLLED_TERMS = 5;

    private final MethodHandle reduceExp = loop("reduceExp");
    private final MethodHandle finishExp = loop("finishExp");
    private final MethodHandle reduceFoldedExp = loop("reduceFoldedExp");
    private final MethodHandle finishFoldedExp = loop("finishFoldedExp");
    private final MethodHandle reduceLog = loop("reduceLog");
    private final MethodHandle reduceLogOfFolded = loop("reduceLogOfFolded");
    private final MethodHandle finishLog = loop("finishLog");
    private final MethodHandle normalCdf = loop("normalCdf");
    private final MethodHandle polynomial = loop("polynomial");
    private final MethodHandle withOppositeSign = loop("withOppositeSign");
    private final MethodHandle foldedProduct = loop("foldedProduct");
    private final MethodHandle splitWeights = loop("splitWeights");
    private final MethodHandle coordinates = loop("coordinates");
    private final MethodHandle[] sumsFromTwo = {loop("sumTwo"), loop("sumThree"), loop("sumFour"), loop("sumFive")};
    private final MethodHandle addTerm = loop("addTerm");
    private final MethodHandle accumulate = loop("accumulate");

    private final BlockKernels blocks = new VectorBlockKernels();

    private static MethodHandle loop(String name) {
        return loop(VectorLoops.class, name);
    }

    static MethodHandle loop(Class<?> loops, String name) {
        try {
            for (Method method : loops.getDeclaredMethods()) {
                if (method.getName().equals(name)) {
                    return MethodHandles.lookup().unreflect(method);
                }
            }
            throw new NoSuchMethodError(name);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }

    /** Narrows what a method handle declares: the loops throw no checked exception. */
    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }

    @Override
    public int bits() {
        return VectorLoops.bits();
    }

    @Override
    public BlockKernels blocks() {
        return blocks;
    }

    @Override
    public void exp(double factor, double subtrahend, double[] x, double[] scratch, int count) {
        try {
            reduceExp.invokeExact(factor, x, scratch, count);
            finishExp.invokeExact(0.5 * subtrahend, x, scratch, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void foldedExp(double factor, boolean complement, double[] x, double[] scratch, int count) {
        double sign = complement ? -1 : 1;
        try {
            reduceFoldedExp.invokeExact(factor, x, scratch, count);
            finishFoldedExp.invokeExact(sign, x, scratch, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void log(double factor, double addend, double[] x, double[] scratch, int count) {
        try {
            reduceLog.invokeExact(factor, addend, x, scratch, count);
            finishLog.invokeExact(x, scratch, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void logOfFolded(boolean complement, double[] x, double[] scratch, int count) {
        long flip = complement ? KernelConstants.SIGN_BIT : 0;
        try {
            reduceLogOfFolded.invokeExact(flip, x, scratch, count);
            finishLog.invokeExact(x, scratch, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void normalCdf(double[] z, double[] scratch, int count) {
        try {
            normalCdf.invokeExact(z, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void polynomial(double[] coefficients, double[] x, int count) {
        try {
            polynomial.invokeExact(coefficients, x, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void withOppositeSign(double[] magnitudes, double[] x, int count) {
        try {
            withOppositeSign.invokeExact(magnitudes, x, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void foldedProduct(double[] factors, double[] x, int count) {
        try {
            foldedProduct.invokeExact(factors, x, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void splitWeights(double[] probabilities, double[] inside, double[] outside, int count) {
        try {
            splitWeights.invokeExact(probabilities, inside, outside, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void coordinates(
            double[] corners,
            double[] steps,
            int first,
            double[] offsets,
            double denominator,
            double span,
            double[] out) {
        try {
            coordinates.invokeExact(corners, steps, first, offsets, denominator, span, out);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void sumRows(double[] table, int[] rows, int terms, double[] out) {
        if (terms == 1) {
            VectorSupport.scalarKernels().sumRows(table, rows, terms, out);
            return;
        }
        try {
            sumsFromTwo[Math.min(terms, MOST_UNROLLED_TERMS) - 2].invokeExact(table, rows, terms, out);
            for (int k = MOST_UNROLLED_TERMS; k < terms; k++) {
                addTerm.invokeExact(table, rows, terms, k, out);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void accumulate(double[] values, int[] rows, double[] weights, double[] accumulator) {
        try {
            accumulate.invokeExact(values, rows, weights, accumulator);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}
