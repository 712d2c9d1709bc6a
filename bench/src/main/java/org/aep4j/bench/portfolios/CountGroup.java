package org.aep4j.bench.portfolios;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Tails;

/**
 * An entry of like risks that take whole values. Its outcomes are the values of one risk or, for several, how many take
 * the higher of two values.
 *
 * @param values rising
 * @param masses of the values, all positive
 * @param reflected whether its coordinate in the copula is 1 − u
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CountGroup(int[] values, double[] masses, int count, boolean reflected) {
    int outcomes() {
        return count == 1 ? values.length : count + 1;
    }

    int total(int outcome) {
        return count == 1 ? values[outcome] : count * values[0] + outcome * (values[1] - values[0]);
    }

    /** The copula's coordinate between each value and the next. */
    List<Tails> boundaries() {
        return IntStream.range(1, masses.length)
                .mapToObj(
                        i -> new Tails(Lattice.sum(masses, i, false), Lattice.sum(masses, i, true)).swapped(reflected))
                .toList();
    }

    /** The outcomes' probabilities if the risks are independent, with these masses on either side of each boundary. */
    double[] probabilities(IntFunction<Tails> atBoundary) {
        if (count > 1) {
            return binomial(count, atBoundary.apply(0).swapped(reflected));
        }
        double[] probabilities = new double[values.length];
        Tails previous = new Tails(0, 1);
        for (int i = 0; i < values.length; i++) {
            Tails next = i + 1 < values.length ? atBoundary.apply(i).swapped(reflected) : new Tails(1, 0);
            probabilities[i] = previous.massUpTo(next);
            previous = next;
        }
        return probabilities;
    }

    /** The binomial masses, by their ratios from the mode outwards. A success is the upper tail. */
    static double[] binomial(int trials, Tails trial) {
        double[] masses = new double[trials + 1];
        int mode = (int) Math.min((trials + 1) * trial.upper(), trials);
        masses[mode] = 1;
        double total = 1;
        for (int n = mode; n < trials && masses[n] > 1e-200; n++) {
            masses[n + 1] = masses[n] * (trial.upper() * (trials - n) / (trial.lower() * (n + 1)));
            total += masses[n + 1];
        }
        for (int n = mode; n > 0 && masses[n] > 1e-200; n--) {
            masses[n - 1] = masses[n] * (trial.lower() * n / (trial.upper() * (trials - n + 1)));
            total += masses[n - 1];
        }
        for (int n = 0; n <= trials; n++) {
            masses[n] /= total;
        }
        return masses;
    }
}
