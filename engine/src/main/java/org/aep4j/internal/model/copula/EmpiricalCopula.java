package org.aep4j.internal.model.copula;

import org.aep4j.InvalidInputException;

/**
 * The dependence of a table's columns, whose rows are the joint outcomes. The marginals hold those rows, so this only
 * marks a model, which is then the one discrete risk f(row). It refuses every other use.
 */
public final class EmpiricalCopula extends TileCopula {
    private static InvalidInputException refusal() {
        return new InvalidInputException(
                "copula",
                "is empirical, and so stands for the rows of a table as they are: it has no cdf of its own, and cannot"
                        + " be turned or reflected");
    }

    @Override
    public void checkDimension(int dimension) {
        throw refusal();
    }

    @Override
    public TileCopula repeated(int[] counts) {
        throw new InvalidInputException(
                "copula", "is empirical, so each risk is one column of a table, and no marginal can have a count");
    }

    @Override
    public CopulaCapabilities capabilities() {
        throw refusal();
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        throw refusal();
    }
}
