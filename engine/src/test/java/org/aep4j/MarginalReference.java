package org.aep4j;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.model.marginal.TileMarginal;

/**
 * One marginal of a family's data file, with its values from high-precision arithmetic. {@code marginal_values.py}
 * writes the files and describes their columns.
 */
record MarginalReference(
        MarginalCall call, double mean, double variance, double lowerIndex, double upperIndex, List<AtPoint> points) {
    /** The values at one x. The condition number is that of the smaller tail. */
    record AtPoint(
            double x,
            double cdf,
            double survival,
            double condition,
            double density,
            double mass,
            double lowerStopLoss,
            double upperStopLoss,
            double limitedExpectedValue) {
        double stopLoss(boolean upper) {
            return upper ? upperStopLoss : lowerStopLoss;
        }
    }

    /** The marginals in the file of one factory. There are none if it has no file. */
    static List<MarginalReference> read(String factory) {
        List<MarginalReference> references = new ArrayList<>();
        for (String line : lines("/marginals/" + factory + ".txt")) {
            if (line.startsWith(" ")) {
                double[] v = numbers(line);
                references
                        .get(references.size() - 1)
                        .points
                        .add(new AtPoint(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]));
            } else if (!line.startsWith("#")) {
                int end = line.indexOf(';');
                double[] v = numbers(line.substring(end + 1));
                references.add(new MarginalReference(
                        MarginalCall.parse(line.substring(0, end)), v[0], v[1], v[2], v[3], new ArrayList<>()));
            }
        }
        return references;
    }

    private static List<String> lines(String resource) {
        try (InputStream in = MarginalReference.class.getResourceAsStream(resource)) {
            return in == null
                    ? List.of()
                    : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(";")).mapToDouble(Double::parseDouble).toArray();
    }

    TileMarginal marginal() {
        return TileMarginal.of(call.make());
    }

    /** A moment in this tail is finite for the orders below this. */
    double tailIndex(boolean upper) {
        return upper ? upperIndex : lowerIndex;
    }

    @Override
    public String toString() {
        return call.toString();
    }
}
