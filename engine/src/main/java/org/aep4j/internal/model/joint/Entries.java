package org.aep4j.internal.model.joint;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;

/**
 * The entries of a model's list of marginals. Each stands for one or more consecutive risks, which have one marginal
 * and are exchangeable in the copula. Immutable.
 */
public final class Entries {
    /** The most risks of a model with a count above 1. */
    public static final int MOST_RISKS = 1_000_000;

    /** By entry, its first risk; and then the number of risks. */
    private final int[] starts;

    private Entries(int[] starts) {
        this.starts = starts;
    }

    /** One entry for each risk. */
    public static Entries single(int risks) {
        return new Entries(IntStream.rangeClosed(0, risks).toArray());
    }

    /** Refuses a count below 1, and more than {@link #MOST_RISKS} risks where one is above 1. */
    public static Entries counted(int[] counts) {
        for (int entry = 0; entry < counts.length; entry++) {
            if (counts[entry] < 1 || counts[entry] > MOST_RISKS) {
                Require.between("marginals." + (entry + 1) + ".count", counts[entry], 1, MOST_RISKS);
            }
        }
        long risks = Arrays.stream(counts).asLongStream().sum();
        if (risks > Math.max(MOST_RISKS, counts.length)) {
            throw new InvalidInputException(
                    "marginals",
                    "must have counts that add up to at most " + MOST_RISKS + ", but they add up to " + risks);
        }
        int[] starts = new int[counts.length + 1];
        for (int entry = 0; entry < counts.length; entry++) {
            starts[entry + 1] = starts[entry] + counts[entry];
        }
        return new Entries(starts);
    }

    /** The number of entries. */
    public int size() {
        return starts.length - 1;
    }

    /** The number of risks. */
    public int risks() {
        return starts[size()];
    }

    /** Whether some entry stands for several risks. */
    public boolean hasCounts() {
        return risks() > size();
    }

    /** An entry's first risk. */
    public int first(int entry) {
        return starts[entry];
    }

    /** Each entry's first risk, in order. */
    public IntStream firstRisks() {
        return Arrays.stream(starts, 0, size());
    }

    public int count(int entry) {
        return starts[entry + 1] - starts[entry];
    }

    /** By entry, its {@link #count}. */
    public int[] counts() {
        return IntStream.range(0, size()).map(this::count).toArray();
    }

    /** The risks of these entries, in the same order. */
    public int[] risksOf(int[] chosen) {
        int[] risks = new int[Arrays.stream(chosen).map(this::count).sum()];
        int next = 0;
        for (int entry : chosen) {
            for (int risk = starts[entry]; risk < starts[entry + 1]; risk++) {
                risks[next++] = risk;
            }
        }
        return risks;
    }

    /** A view, by risk, of a list that goes by entry. */
    public <T> List<T> byRisk(List<T> byEntry) {
        return new AbstractList<>() {
            @Override
            public T get(int risk) {
                return byEntry.get(entryOf(risk));
            }

            @Override
            public int size() {
                return risks();
            }
        };
    }

    public int entryOf(int risk) {
        if (!hasCounts()) {
            return risk;
        }
        int index = Arrays.binarySearch(starts, risk);
        return index >= 0 ? index : -index - 2;
    }
}
