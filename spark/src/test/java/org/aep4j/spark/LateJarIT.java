package org.aep4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.function.ForeachFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SQL functions in a session that started without the jar, and so has no planning rules. */
class LateJarIT extends LocalSpark {
    private static final AtomicInteger CALLS = new AtomicInteger();

    private static SparkSession late;

    /** A session looks for extensions with its thread's class loader. */
    @BeforeAll
    static void startWithoutTheRules() {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            late = new org.apache.spark.sql.classic.SparkSession(spark.sparkContext());
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    private static List<Row> sql(String query) {
        return late.sql(query, Map.<String, Object>of("model", AepSpark.modelText(MODEL)))
                .collectAsList();
    }

    @Test
    void aMapCannotMixNumbersAndText() {
        assertThatThrownBy(() -> sql("SELECT aep.cdf(:model, 100, map('method', 'auto', 'seed', 8))"))
                .hasMessageContaining("CAST_INVALID_INPUT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"map('timeout', 600)", "map('method', 'auto')"})
    void aCallWithAMapMayStandInAnAggregateOrAJoin(String settings) {
        String survival = "aep.cdf(:model, 100 + s.id, " + settings + ").survival";
        assertThat(sql("SELECT max(" + survival + ") FROM range(3) s").get(0).getDouble(0))
                .isEqualTo(engine.cdf(model(1.2), 100).survival());
        assertThat(sql("SELECT s.id FROM range(3) s JOIN range(1) r ON " + survival + " > r.id + "
                        + engine.cdf(model(1.2), 101).survival() + "D"))
                .hasToString("[[0]]");
    }

    /** Each simulation is cut short, so a second one would give another hash half of the time. */
    @Test
    void noRowContradictsTheFilter() {
        assertThat(sql("""
                SELECT hash(r.survival)
                FROM (SELECT aep.cdf(:model, 10 + id, map('timeout', '0.05', 'method', 'mc', 'rtol', '1e-9')) AS r FROM range(40))
                WHERE hash(r.survival) % 2 = 0""")).isNotEmpty().allMatch(row -> row.getInt(0) % 2 == 0);
    }

    @Test
    void eachTaskMakesARepeatedCallOnce() {
        late.range(0, 3, 1, 3).foreach((ForeachFunction<Long>) task -> {
            for (String call : List.of("cdf", "risk", "cdf", "risk")) {
                assertThat(TaskResults.reuse(call, () -> counted(call))).containsExactly(call);
            }
        });
        assertThat(CALLS).hasValue(6);
    }

    private static List<String> counted(String call) {
        CALLS.incrementAndGet();
        return List.of(call);
    }
}
