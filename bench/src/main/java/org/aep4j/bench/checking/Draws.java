package org.aep4j.bench.checking;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Random numbers as people write them, with few digits. */
public record Draws(SplittableRandom random) {
    public double oneOf(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    public String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    /** Two digits, evenly in the logarithm. */
    public double between(double low, double high) {
        return rounded(low * StrictMath.pow(high / low, random.nextDouble()), 2);
    }

    /** A whole number, evenly in the logarithm. */
    public int wholeBetween(int low, int high) {
        return (int) Math.round(between(low, high));
    }

    public static double rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).doubleValue();
    }

    /** The shortest text that is read as this number. */
    public static String text(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) < 12 ? decimal.toPlainString() : Double.toString(value);
    }

    public static String text(double[] values) {
        return Arrays.stream(values).mapToObj(Draws::text).collect(Collectors.joining(", ", "[", "]"));
    }
}
