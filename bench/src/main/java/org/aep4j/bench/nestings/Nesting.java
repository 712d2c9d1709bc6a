package org.aep4j.bench.nestings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aep4j.bench.checking.Draws;

/** A random marginal, as the text of a model file and as a {@link PlainLaw}. Its leaves are {@link Leaves}. */
record Nesting(String text, PlainLaw law) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The least probability that a nested law is conditioned on. */
    private static final double LEAST_CONDITION = 1e-5;

    /** A family with its keys and values in turn. An infinite value is left out. */
    static Nesting named(PlainLaw law, String family, Object... entries) {
        StringBuilder text = new StringBuilder("{family: " + family);
        for (int i = 0; i < entries.length; i += 2) {
            Object value = entries[i + 1];
            if (!(value instanceof Double number && number.isInfinite())) {
                text.append(", ").append(entries[i]).append(": ");
                text.append(value instanceof Double number ? Draws.text(number) : value);
            }
        }
        return new Nesting(text + "}", law);
    }

    /** With up to this many levels above a leaf, and amounts of about the unit. */
    static Nesting draw(int depth, double unit, Draws draws) {
        if (depth == 0) {
            return Leaves.draw(unit, draws);
        }
        Nesting inner = draw(depth - 1, unit, draws);
        Optional<Nesting> outer = switch (draws.below(9)) {
            case 0 -> Optional.of(inner.affine(unit, draws));
            case 1, 2 -> inner.truncated(depth == 1 && draws.chance(0.4), draws);
            case 3, 4 -> Optional.of(inner.layer(false, unit, draws));
            case 5 -> Optional.of(inner.layer(true, unit, draws));
            case 6, 7 -> inner.spliced(depth, unit, draws);
            default -> Optional.of(inner.mixed(depth, unit, draws));
        };
        return outer.orElse(inner);
    }

    @Override
    public String toString() {
        return text;
    }

    Nesting affine(double shift, double scale) {
        return named(law.mapped(shift, scale), "affine", "of", this, "shift", shift, "scale", scale);
    }

    private Nesting affine(double unit, Draws draws) {
        double shift = draws.oneOf(0, 1, 1, -1) * draws.between(0.3 * unit, 5 * unit);
        return affine(shift + 0.0, draws.oneOf(-1, -1, -0.5, -1.2, 0.25, 0.8, 1, 1.05, 1.5, 2));
    }

    /** A rounded quantile. */
    private double cut(double tail, boolean upper, Draws draws) {
        double quantile = law.quantile(tail, upper);
        return Math.abs(quantile) < 1e-9 ? 0 : Draws.rounded(quantile, 2 + draws.below(2));
    }

    /** Whether a rounding decides on which side of the cut an atom lies. */
    private boolean isUnclear(double cut) {
        return law.atomValues().anyMatch(x -> x != cut && Math.abs(x - cut) < 1e-10 * (Math.abs(x) + law.magnitude));
    }

    private Optional<Nesting> truncated(boolean farOut, Draws draws) {
        double tail = farOut ? draws.oneOf(1e-4, 1e-6, 1e-9, 1e-15, 1e-23) : draws.oneOf(0.9, 0.7, 0.5, 0.2, 0.02);
        double min = farOut || draws.chance(0.7) ? cut(tail, true, draws) : -INFINITY;
        double max =
                min == -INFINITY || draws.chance(0.35) ? cut(tail * draws.between(1e-3, 0.3), true, draws) : INFINITY;
        PlainLaw kept = law.between(min, max);
        // A heavy tail is far out only at amounts that nobody writes.
        boolean valid = kept.mass() > (farOut ? tail / 100 : LEAST_CONDITION) && min < 1e13;
        return !valid || isUnclear(min) || isUnclear(max)
                ? Optional.empty()
                : Optional.of(named(kept.normalised(), "truncated", "of", this, "min", min, "max", max));
    }

    private Nesting layer(boolean net, double unit, Draws draws) {
        double attachment = draws.chance(0.2) ? 0 : Math.max(cut(draws.between(0.002, 0.8), true, draws), 0);
        double width = Math.max(attachment, unit);
        double limit = draws.chance(0.25) ? INFINITY : draws.between(0.3 * width, 10 * width);
        double share = draws.oneOf(1, 1, 1, 1, 0.5, 0.25, 0.3, 0.85);
        PlainLaw below = law.upTo(attachment);
        PlainLaw inside = law.between(attachment, attachment + limit).mapped(-attachment, 1);
        PlainLaw above = law.above(attachment + limit);
        double most = Double.isFinite(limit) ? share * limit : 0;
        PlainLaw result = net
                ? below.plus(inside.mapped(attachment, 1 - share)).plus(above.mapped(-most, 1))
                : below.mapped(0, 0).plus(inside.mapped(0, share)).plus(above.mapped(most, 0));
        return named(result, "layer", "of", this, "attachment", attachment, "limit", limit, "share", share, "net", net);
    }

    private Optional<Nesting> spliced(int depth, double unit, Draws draws) {
        double at = cut(draws.oneOf(0.3, 0.1, 0.05, 0.01), true, draws);
        Nesting tail = at > 0 && draws.chance(0.7)
                ? Leaves.tailFrom(at, draws)
                : draw(draws.below(depth), Math.max(at, unit), draws);
        PlainLaw lower = law.upTo(at);
        PlainLaw upper = tail.law.above(at);
        if (Math.min(lower.mass(), upper.mass()) < LEAST_CONDITION || isUnclear(at) || tail.isUnclear(at)) {
            return Optional.empty();
        }
        double own = law.above(at).mass();
        boolean stated = own < LEAST_CONDITION || draws.chance(0.5);
        double weight = stated ? draws.oneOf(0.2, 0.1, 0.05, 0.02, 0.001) : own;
        PlainLaw result = (stated ? lower.normalised().weighted(1 - weight) : lower)
                .plus(upper.normalised().weighted(weight));
        return Optional.of(named(
                result, "spliced", "body", this, "tail", tail, "at", at, "tailWeight", stated ? weight : INFINITY));
    }

    /** With a loss of 0, or with a rarer and larger one, or with both. */
    private Nesting mixed(int depth, double unit, Draws draws) {
        List<Nesting> parts = new ArrayList<>(List.of(this));
        int kind = draws.below(3);
        double[] weights = new double[kind == 2 ? 3 : 2];
        if (kind != 0) {
            weights[parts.size()] = draws.oneOf(0.1, 0.3, 0.5, 0.75);
            parts.add(named(PlainLaw.point(0, 1), "constant", "value", 0));
        }
        if (kind != 1) {
            weights[parts.size()] = draws.oneOf(0.2, 0.05, 0.01, 0.001);
            parts.add(draw(draws.below(depth), unit * draws.oneOf(1, 10, 100), draws));
        }
        weights[0] = Draws.rounded(1 - weights[1] - (kind == 2 ? weights[2] : 0), 6);
        PlainLaw result = law.weighted(weights[0]);
        for (int i = 1; i < weights.length; i++) {
            result = result.plus(parts.get(i).law.weighted(weights[i]));
        }
        return named(result, "mixture", "weights", Draws.text(weights), "components", parts);
    }
}
