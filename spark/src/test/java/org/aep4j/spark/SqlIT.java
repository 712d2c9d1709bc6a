package org.aep4j.spark;

import static org.aep4j.spark.CallCounter.CALLS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.Options;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The SQL functions. A call evaluates its arguments once, so {@code counter.same(t)} counts the calls. */
class SqlIT extends LocalSpark {
    private static final int ROWS = 6;

    @BeforeAll
    static void scenarios() {
        spark.sql("SELECT id, 100D + id AS t, 1.5D + id AS theta, map('timeout', 600 + id) AS settings FROM range("
                        + ROWS + ")")
                .createOrReplaceTempView("scenarios");
        spark.conf().set("spark.sql.catalog.counter", CallCounter.class.getName());
    }

    @BeforeEach
    void reset() {
        CALLS.set(0);
    }

    private static Dataset<Row> sql(String query) {
        return spark.sql(query, Map.<String, Object>of("model", AepSpark.modelText(MODEL)));
    }

    private static double survival(int row) {
        return engine.cdf(model(1.2), 100 + row).survival();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "aep.cdf(:model, counter.same(t), map('timeout', 600)) AS r FROM scenarios",
                "aep.cdf(:model, counter.same(t), settings) AS r FROM scenarios",
                "aep.cdf(:model, counter.same(t), named_struct('timeout', 600)) AS r FROM scenarios",
                "aep.risk(:model, counter.same(0.9D + id / 100), map('timeout', 600, 'rtol', 0.01)) AS r FROM scenarios",
                "aep.cdf(:model, counter.same(t), map('timeout', 600)) AS r FROM (SELECT /*+ REPARTITION(3) */ * FROM scenarios)"
            })
    void aFilterOnATimedResultMakesOneCallForEachRow(String call) {
        List<Row> rows = sql("SELECT r.converged, r.message FROM (SELECT " + call
                        + ") WHERE r.converged AND r.message IS NULL")
                .collectAsList();
        assertThat(rows).hasSize(ROWS).allMatch(row -> row.getBoolean(0));
        assertThat(CALLS).hasValue(ROWS);
    }

    /** A threshold that changes with each call stands in for a result that depends on the time. */
    @Test
    void noRowContradictsTheFilter() {
        List<Row> rows = sql("""
                SELECT r.threshold FROM (SELECT aep.cdf(:model, counter.next(id), map('timeout', 600)) AS r FROM range(0, 6, 1, 1))
                WHERE r.threshold % 2 = 0""").collectAsList();
        assertThat(rows).map(row -> row.getDouble(0)).containsExactly(2.0, 4.0, 6.0);
    }

    @Test
    void aCachedTimedResultIsNotComputedAgain() {
        Dataset<Row> results = sql("SELECT aep.cdf(:model, counter.same(t), map('timeout', 600)) AS r FROM scenarios")
                .cache();
        assertThat(results.where("r.converged").count()).isEqualTo(ROWS);
        assertThat(results.where("NOT r.converged").count()).isZero();
        assertThat(CALLS).hasValue(ROWS);
        results.unpersist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"map('timeout', 600)", "map('method', 'auto')", "settings"})
    void aCallMayStandInAnAggregateAGroupOrAJoin(String settings) {
        String call = "aep.cdf(:model, t, " + settings + ")";
        assertThat(sql("SELECT max(" + call + ".survival) FROM scenarios")
                        .first()
                        .getDouble(0))
                .isEqualTo(survival(0));
        assertThat(sql("SELECT " + call + ".converged, count(*) FROM scenarios GROUP BY " + call + ".converged")
                        .collectAsList())
                .hasToString("[[true," + ROWS + "]]");
        assertThat(sql("SELECT s.id FROM scenarios s JOIN range(1) r ON " + call + ".survival > r.id + " + survival(1)
                                + "D")
                        .collectAsList())
                .hasToString("[[0]]");
    }

    @Test
    void withoutATimeoutAFilterOnOtherColumnsStillComesFirst() {
        Row row = sql("""
                SELECT r.survival FROM (SELECT id, aep.cdf(:model, counter.same(t), map('method', 'auto')) AS r FROM scenarios)
                WHERE id = 2""").collectAsList().get(0);
        assertThat(row.getDouble(0)).isEqualTo(survival(2));
        assertThat(CALLS).hasValue(1);
    }

    @Test
    void withoutThePlanningRulesOnlyAStructWithATimeoutIsNondeterministic() {
        RowFunction function = new RowFunction("cdf", "threshold");
        assertThat(List.of("", ", s struct<rtol: double>", ", s struct<timeout: int>", ", s map<string, double>"))
                .map(settings -> function.bind(StructType.fromDDL("m string, t double" + settings))
                        .isDeterministic())
                .containsExactly(true, true, false, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            true  | map('copula.theta', theta, 'method', 'qmc', 'seed', 8, 'rtol', 1e-3)
            false | map('copula.theta', theta, 'method', 'qmc', 'seed', 8, 'rtol', 1e-3)
            true  | map('copula.theta', string(theta), 'method', 'qmc', 'seed', '8', 'rtol', '1e-3')
            true  | named_struct('copula.theta', theta, 'method', 'qmc', 'seed', 8, 'rtol', 0.001, 'tail', NULL)
            false | named_struct('copula.theta', theta, 'method', 'qmc', 'seed', 8.0, 'rtol', 1e-3)
            """)
    void settingsMayMixNumbersAndText(boolean ansi, String settings) {
        Options options = Options.defaults().withMethod(Method.QMC).withSeed(8).withAccuracy(Accuracy.relative(1e-3));
        spark.conf().set("spark.sql.ansi.enabled", ansi);
        try {
            Row result = sql("SELECT aep.cdf(:model, t, " + settings + ") FROM scenarios WHERE id = 1")
                    .first()
                    .getStruct(0);
            assertThat(result.<String>getAs("message")).isNull();
            assertThat(result.<Double>getAs("survival"))
                    .isEqualTo(engine.cdf(model(2.5), 101, options).survival());
        } finally {
            spark.conf().set("spark.sql.ansi.enabled", true);
        }
    }

    @Test
    void aWholeNumberMayArriveAsADouble() {
        Row row = sql("""
                SELECT aep.cdf(:model, t, map('copula.theta', theta, 'levels', 5, 'max-evaluations', 20000000, 'seed', 8)),
                       aep.cdf(:model, t, map('copula.theta', theta, 'seed', 8.5)),
                       aep.cdf(:model, t, map('copula.theta', theta, 'seed', 9007199254740993))
                FROM scenarios WHERE id = 1""").first();
        assertThat(row.getStruct(0).<Double>getAs("survival"))
                .isEqualTo(engine.cdf(model(2.5), 101, Options.defaults().withLevels(5))
                        .survival());
        assertThat(row.getStruct(1).<String>getAs("message")).contains("seed must be a whole number");
        assertThat(row.getStruct(2).<String>getAs("message")).contains("seed");
    }

    @Test
    void aSettingOfAnotherTypeIsRefusedByName() {
        assertThatThrownBy(() -> sql("SELECT aep.cdf(:model, 1, named_struct('seed', current_date()))"))
                .hasMessageContaining("the setting seed must be a number or a text");
    }

    @Test
    void anUnknownOptionGetsAHintOnlyIfItIsNear() {
        Row row =
                sql("SELECT aep.cdf(:model, 1, map('timout', 1)).message, aep.cdf(:model, 1, map('colour', 1)).message")
                        .first();
        assertThat(row.getString(0)).contains("did you mean timeout?");
        assertThat(row.getString(1)).doesNotContain("did you mean").contains("method, tol, rtol");
    }
}
