package org.aep4j.formats.document;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.Options;
import org.jspecify.annotations.Nullable;

/** Reads the values of options, so that a refusal names the option and what it may be. */
public final class OptionValues {
    private OptionValues() {}

    private static InvalidInputException mustBe(String option, String wanted, String text) {
        return new InvalidInputException(option, "must be " + wanted + ", but is " + Spelling.quote(text));
    }

    public static double number(String option, String text) {
        return Numbers.parse(text).orElseThrow(() -> mustBe(option, "a number such as 0.5 or 1e-8", text));
    }

    public static double threshold(String text) {
        // "1,000" would silently be the two thresholds 1 and 0.
        if (text.strip().matches("0\\d\\d(\\.\\d*)?")) {
            throw new InvalidInputException(
                    "at",
                    "has the value " + Spelling.quote(text) + ": commas separate thresholds, so write 1,000 as 1000");
        }
        OptionalDouble value = Numbers.parse(text);
        return (value.isPresent() ? value : Numbers.infinity(text))
                .orElseThrow(() -> mustBe("at", "numbers such as 1,100,1e4", text));
    }

    /** A confidence level, written as a probability or a percentage. */
    public static double level(String text) {
        double level = Numbers.parseShare(text).orElse(0);
        if (!(level > 0 && level < 1)) {
            throw mustBe("level", "above 0 and below 1, such as 0.995 or 99.5%, with commas only between levels", text);
        }
        return level;
    }

    /** The items of an option that may be repeated, and may hold commas. */
    public static Stream<String> list(List<String> values) {
        return Arrays.stream(String.join(",", values).split(",", -1));
    }

    /** A positive whole number, which may be written as 1e9. */
    public static long count(String option, String text) {
        OptionalDouble value = Numbers.parse(text);
        if (value.isEmpty() || value.getAsDouble() < 1 || value.getAsDouble() != Math.rint(value.getAsDouble())) {
            throw mustBe(option, "a whole number, at least 1", text);
        }
        return (long) value.getAsDouble();
    }

    public static int smallCount(String option, String text) {
        long count = count(option, text);
        if (count > Integer.MAX_VALUE) {
            throw mustBe(option, "a whole number from 1 to " + Integer.MAX_VALUE, text);
        }
        return (int) count;
    }

    /** Bytes, with an optional k, m or g for powers of 1024. */
    public static long bytes(String option, String text) {
        Matcher size =
                Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([kmg])(?:i?b)?|b)?").matcher(Spelling.normal(text));
        if (!size.matches()) {
            throw mustBe(option, "a size such as 512k, 64m or 2g", text);
        }
        int power = size.group(2) == null ? 0 : "kmg".indexOf(size.group(2)) + 1;
        return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
    }

    /** One of the constants, named in lower case with hyphens. */
    public static <E extends Enum<E>> E choice(String option, String text, E[] constants) {
        List<String> names = new ArrayList<>();
        for (E constant : constants) {
            String name = Spelling.normal(constant.name()).replace('_', '-');
            if (name.equals(Spelling.normal(text))) {
                return constant;
            }
            names.add(name);
        }
        throw new InvalidInputException(
                option,
                mustBe(option, "one of " + String.join(", ", names), text).problem()
                        + Spelling.hint(text, names).map(hint -> "; " + hint).orElse(""));
    }

    /** An integer. Below 2^53, where a double is still exact, it may be written as 8.0 or 1e7. */
    public static long whole(String option, String text) {
        try {
            boolean asDouble = Math.abs(Numbers.parse(text).orElse(Double.NaN)) < 0x1p53;
            return asDouble ? new BigDecimal(text.strip()).longValueExact() : Long.parseLong(text.strip());
        } catch (NumberFormatException | ArithmeticException e) {
            throw mustBe(option, "a whole number", text);
        }
    }

    public static Duration seconds(String option, String text) {
        return Duration.ofNanos((long) Math.ceil(number(option, text) * 1e9));
    }

    /** The options with these absolute and relative tolerances, either of which may be absent. */
    public static Options withAccuracy(Options options, @Nullable String tol, @Nullable String rtol) {
        if (tol == null) {
            return rtol == null ? options : options.withAccuracy(Accuracy.relative(number("rtol", rtol)));
        }
        return options.withAccuracy(
                rtol == null
                        ? Accuracy.absolute(number("tol", tol))
                        : Accuracy.either(number("tol", tol), number("rtol", rtol)));
    }
}
