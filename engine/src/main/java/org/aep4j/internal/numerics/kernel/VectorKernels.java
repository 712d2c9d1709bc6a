package org.aep4j.internal.numerics.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/**
 * The kernels on the Vector API. Only {@link VectorSupport} loads this class, by name.
 *
 * <p>If C2 inlines several {@link VectorPasses} into one caller, it runs out of room and boxes their vectors, which is
 * twenty times slower. It cannot inline through a method handle that is not a constant, so each pass is called through
 * one and is always compiled alone, with no JVM flag for the host to set.
 */
final class VectorKernels implements Kernels, VectorSupport.Width {
    private static final int MOST_SPELT_OUT_TERMS = 5;

    private final MethodHandle reduceExp = pass("reduceExp");
    private final MethodHandle finishExp = pass("finishExp");
    private final MethodHandle reduceFoldedExp = pass("reduceFoldedExp");
    private final MethodHandle finishFoldedExp = pass("finishFoldedExp");
    private final MethodHandle reduceLog = pass("reduceLog");
    private final MethodHandle reduceLogOfFolded = pass("reduceLogOfFolded");
    private final MethodHandle finishLog = pass("finishLog");
    private final MethodHandle polynomial = pass("polynomial");
    private final MethodHandle withOppositeSign = pass("withOppositeSign");
    private final MethodHandle foldedProduct = pass("foldedProduct");
    private final MethodHandle weigh = pass("weigh");
    private final MethodHandle coordinates = pass("coordinates");
    private final MethodHandle[] sumsFromTwo = {pass("sumTwo"), pass("sumThree"), pass("sumFour"), pass("sumFive")};
    private final MethodHandle addTerm = pass("addTerm");
    private final MethodHandle accumulate = pass("accumulate");

    private static MethodHandle pass(String name) {
        try {
            for (Method method : VectorPasses.class.getDeclaredMethods()) {
                if (method.getName().equals(name)) {
                    return MethodHandles.lookup().unreflect(method);
                }
            }
            throw new NoSuchMethodError(name);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }

    /** The passes throw no checked exception, but a method handle cannot say so. */
    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }

    @Override
    public int bits() {
        return VectorPasses.bits();
    }

    @Override
    public void exp(double factor, double subtrahend, double[] x, double[] spare, int count) {
        try {
            reduceExp.invokeExact(factor, x, spare, count);
            finishExp.invokeExact(0.5 * subtrahend, x, spare, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void foldedExp(double factor, boolean complement, double[] x, double[] spare, int count) {
        double sign = complement ? -1 : 1;
        try {
            reduceFoldedExp.invokeExact(factor, x, spare, count);
            finishFoldedExp.invokeExact(sign, x, spare, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void log(double factor, double addend, double[] x, double[] spare, int count) {
        try {
            reduceLog.invokeExact(factor, addend, x, spare, count);
            finishLog.invokeExact(x, spare, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void logOfFolded(boolean complement, double[] x, double[] spare, int count) {
        long flip = complement ? Coefficients.SIGN_BIT : 0;
        try {
            reduceLogOfFolded.invokeExact(flip, x, spare, count);
            finishLog.invokeExact(x, spare, count);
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
    public void withOppositeSign(double[] sizes, double[] x, int count) {
        try {
            withOppositeSign.invokeExact(sizes, x, count);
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
    public void weigh(double[] chances, double[] inside, double[] outside, int count) {
        try {
            weigh.invokeExact(chances, inside, outside, count);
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
            sumsFromTwo[Math.min(terms, MOST_SPELT_OUT_TERMS) - 2].invokeExact(table, rows, terms, out);
            for (int k = MOST_SPELT_OUT_TERMS; k < terms; k++) {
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
