package org.aep4j.internal.model.marginal;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Atoms that are found only when they are first asked for. There may turn out to be none. */
final class DeferredAtoms implements AtomSet {
    private final Supplier<AtomSet> finder;
    private volatile @Nullable AtomSet found;

    DeferredAtoms(Supplier<AtomSet> finder) {
        this.finder = finder;
    }

    private AtomSet found() {
        AtomSet known = found;
        if (known == null) {
            known = finder.get();
            found = known;
        }
        return known;
    }

    @Override
    public double massAt(double x) {
        return found().massAt(x);
    }

    @Override
    public double massBetween(double low, double high) {
        return found().massBetween(low, high);
    }

    @Override
    public double next(double x) {
        return found().next(x);
    }

    @Override
    public double previous(double x) {
        return found().previous(x);
    }

    @Override
    public DoubleStream between(double low, double high) {
        return found().between(low, high);
    }
}
