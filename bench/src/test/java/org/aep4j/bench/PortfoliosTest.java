package org.aep4j.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.stream.IntStream;
import org.aep4j.Method;
import org.aep4j.bench.portfolios.BookKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PortfoliosTest {
    @Test
    void aPortfolioConvergesWithinItsErrorsAndKeepsItsBits() {
        assertThat(check(IntStream.of(6)).comparisons()).isPositive();
    }

    @Test
    @Tag("slow")
    void oneOfEveryKindConvergesWithinItsErrors() {
        check(IntStream.range(BookKind.values().length, 2 * BookKind.values().length)
                .filter(seed -> BookKind.of(seed) != BookKind.STUDENTS));
    }

    /** Tails that are heavy on both sides under a t copula are a documented limit: they take minutes to converge. */
    @Test
    @Tag("slow")
    void tRisksKeepTheirErrorsWhetherOrNotTheyConverge() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Portfolios portfolios =
                Portfolios.measure(new PrintStream(bytes, true, UTF_8), new int[] {15}, Method.CONVOLUTION);
        assertThat(portfolios.ratios().results()).isPositive();
        assertThat(portfolios.ratios().exceeded()).as(bytes.toString(UTF_8)).isZero();
    }

    private static Portfolios check(IntStream seeds) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Portfolios portfolios =
                Portfolios.measure(new PrintStream(bytes, true, UTF_8), seeds.toArray(), Method.CONVOLUTION);
        String log = bytes.toString(UTF_8);
        ErrorRatios ratios = portfolios.ratios();
        assertThat(portfolios.faults()).as(log).isZero();
        assertThat(ratios.exceededWhenConverged()).as(log).isZero();
        assertThat(100 * ratios.converged()).as(log).isPositive().isGreaterThanOrEqualTo(98 * ratios.results());
        return portfolios;
    }
}
