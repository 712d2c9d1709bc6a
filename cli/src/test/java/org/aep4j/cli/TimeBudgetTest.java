package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.aep4j.ClockedEngine;
import org.aep4j.Engine;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.cli.compare.Comparison;
import org.aep4j.cli.compare.ComparisonRows;
import org.aep4j.cli.compare.TimeBudget;
import org.aep4j.cli.report.Page;
import org.aep4j.cli.report.Report;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.formats.output.Format;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The many calls of a comparison or a report keep to one timeout together. The clock moves with the work. */
class TimeBudgetTest {
    private static final long MILLISECOND = 1_000_000;

    private final AtomicLong clock = new AtomicLong();

    private void assertOnTime(long milliseconds) {
        assertThat(clock.get()).isLessThanOrEqualTo((milliseconds + milliseconds / 10 + 200) * MILLISECOND);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 100, 20_000})
    void aComparisonGivesUpMethodsWhoseFirstRunIsTooLong(long milliseconds) throws IOException {
        Model model = Model.sum(
                u -> {
                    clock.addAndGet(MILLISECOND);
                    return u[0] * u[1];
                },
                Marginals.exponential(1),
                Marginals.exponential(1));
        try (Engine engine = ClockedEngine.of(clock::get)) {
            Comparison comparison = Comparison.of(
                    engine, model, 2, Options.defaults(), new TimeBudget(clock::get, Duration.ofMillis(milliseconds)));
            assertOnTime(milliseconds);
            assertThat(Math.abs(comparison.reference().survival() - 3 * Math.exp(-2)))
                    .isLessThanOrEqualTo(comparison.reference().error());
            assertThat(comparison.wasTooSlow(Method.ADAPTIVE)).isEqualTo(milliseconds <= 100);
            StringWriter csv = new StringWriter();
            ComparisonRows.write(List.of(comparison), Format.CSV, csv);
            assertThat(csv.toString().lines()).hasSizeGreaterThan(1).allMatch(line -> line.split(",", -1).length == 14);
        }
    }

    /** Each reading of the clock stands for a millisecond. */
    @ParameterizedTest
    @ValueSource(longs = {1, 30, 300, 3000})
    void aReportIsWholeAndOnTimeWhereverItIsCut(long milliseconds) throws IOException {
        ModelFile file = ModelFile.parse("""
                marginals: [{family: gamma, shape: 2, scale: 1}, {family: beta, a: 2, b: 3}]
                copula: {family: t, correlation: 0.4, df: 3}
                """);
        LongSupplier ticking = () -> clock.addAndGet(MILLISECOND);
        Page page = new Page("model", "");
        try (Engine engine = ClockedEngine.of(ticking)) {
            TimeBudget time = new TimeBudget(ticking, Duration.ofMillis(milliseconds));
            Report.Request request =
                    new Report.Request(List.of(0.99), Tail.UPPER, OptionalDouble.empty(), Options.defaults(), time);
            assertThat(new Report(engine, file, request, page).fill()).hasSize(1);
        }
        assertOnTime(milliseconds);
        StringWriter html = new StringWriter();
        page.writeTo(html);
        assertThat(html.toString())
                .contains("Value-at-risk", "Guaranteed bounds", "Convergence")
                .doesNotContain(">NaN");
    }
}
