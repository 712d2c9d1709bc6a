package org.aep4j.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Level;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.formats.model.ModelFile;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

/** Both jobs on two real executor JVMs on loopback, which get the engine from the packaged jar. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final Path MODEL = Path.of("../examples/clayton-lomax-3.yaml");
    private static final int ROWS = 120;

    private static SparkSession spark;

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    @TempDir
    static Path directory;

    @BeforeAll
    static void start() {
        spark = SparkSession.builder()
                .master("local-cluster[2,1,1024]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.scheduler.minRegisteredResourcesRatio", 1)
                .config("spark.sql.catalog.aep", Functions.class.getName())
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    /** By process id, its back end and its threads.  */
    private static Map<Long, String> executors() throws Exception {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        Map<Long, String> found = new HashMap<>();
        for (int attempt = 0; attempt < 200 && found.size() < 2; attempt++) {
            found = new HashMap<>(context.parallelize(List.of(1, 2), 2)
                    .mapToPair(any -> {
                        Thread.sleep(300);
                        return new Tuple2<>(
                                ProcessHandle.current().pid(),
                                Engines.call(
                                        Options.defaults(),
                                        (engine, options) -> engine.backendName() + " " + engine.threads()));
                    })
                    .collectAsMap());
        }
        return found;
    }

    private static String bits(Estimate estimate) {
        return estimate + " " + estimate.survival() + " " + estimate.evaluations() + " "
                + estimate.trace().stream().map(Level::value).toList();
    }

    private static void assertDeepRun(Method method, int levels, int partitions) {
        Model model = ModelFile.read(MODEL).model();
        Options options = Options.defaults().withMethod(method).withLevels(levels);
        assertThat(bits(ENGINE.cdf(model, 100, options.withCluster(AepSpark.cluster(spark, partitions, 1e5)))))
                .isEqualTo(bits(ENGINE.cdf(model, 100, options)));
    }

    private static double theta(int row) {
        return row == 7 ? -9 : 0.3 + row / 64.0;
    }

    private static void assertGrid(int partitions) {
        List<Row> rows = IntStream.range(0, ROWS)
                .mapToObj(i -> RowFactory.create("s" + i, 1.0 + i, theta(i)))
                .toList();
        Dataset<Row> scenarios =
                spark.createDataFrame(rows, StructType.fromDDL("id string, threshold double, `copula.theta` double"));
        List<Row> results = AepSpark.grid(
                        scenarios.repartition(partitions), AepSpark.modelText(MODEL), Map.of("rtol", "1e-8"))
                .collectAsList();
        assertThat(results.stream().map(row -> row.getString(0)).distinct())
                .hasSize(ROWS)
                .hasSameSizeAs(results);
        for (Row result : results) {
            int i = Integer.parseInt(result.getString(0).substring(1));
            if (i == 7) {
                assertThat(result.<String>getAs("message")).contains("theta must be");
            } else {
                assertThat(result.<Double>getAs("survival"))
                        .isEqualTo(ENGINE.cdf(model(theta(i)), 1.0 + i, Accuracy.relative(1e-8))
                                .survival());
            }
        }
    }

    private static Model model(double theta) {
        return Model.sum(Copulas.clayton(theta), Marginals.lomax(0.9), Marginals.lomax(1.8), Marginals.lomax(2.6));
    }

    @Test
    @Order(1)
    void twoProcessesRunTheVectorBackEndOnTheirOwnCores() throws Exception {
        Map<Long, String> executors = executors();
        assertThat(executors)
                .hasSize(2)
                .doesNotContainKey(ProcessHandle.current().pid());
        assertThat(executors.values()).allMatch(engine -> engine.matches("vector-\\d+ 1"));
    }

    @ParameterizedTest
    @Order(2)
    @ValueSource(ints = {1, 2, 13})
    void bothJobsGiveTheBitsOfOneMachine(int partitions) {
        assertDeepRun(Method.AEP_E, 11, partitions);
        assertDeepRun(Method.GAEP_GRADIENT, 9, partitions);
        assertGrid(partitions);
    }

    @Test
    @Order(3)
    void sqlNeedsNoJava() {
        Row row = spark.sql("""
                SELECT aep.cdf(:model, t, map('copula.theta', '2', 'rtol', '1e-8')), aep.risk(:model, '99%'), aep.cdf(:model, t, map('copula.theta', 2.5)), aep.cdf('marginals: 3', t)
                FROM (SELECT id + 50.5D AS t FROM range(1))""", Map.<String, Object>of("model", AepSpark.modelText(MODEL)))
                .first();
        assertThat(row.getStruct(0).<Double>getAs("survival"))
                .isEqualTo(ENGINE.cdf(model(2), 50.5, Accuracy.relative(1e-8)).survival());
        assertThat(row.getStruct(1).<Double>getAs("var"))
                .isEqualTo(ENGINE.risk(model(0.4), 0.99).var());
        assertThat(row.getStruct(2).<Double>getAs("cdf"))
                .isEqualTo(ENGINE.cdf(model(2.5), 50.5).cdf());
        assertThat(row.getStruct(3).<String>getAs("message")).contains("marginals must be a list");
    }

    private static int submit(Object... args) {
        return Submission.of(spark, args).status();
    }

    @Test
    @Order(4)
    void theEntryPointReadsAndWritesCsvAndParquet() throws IOException {
        Path book = Path.of("../examples/delta-gamma.yaml");
        Path csv = Files.writeString(
                directory.resolve("in.csv"),
                "id,threshold,quadratic.constant\n=a,5,-0.6\nshort,5\nlong,5,0,5\nword,high,0\n");
        assertThat(submit("grid", book, csv, directory.resolve("out.parquet"))).isEqualTo(3);
        double expected = ENGINE.cdf(ModelFile.read(book).model(), 5).cdf();
        List<Row> results = spark.read()
                .parquet(directory.resolve("out.parquet").toString())
                .orderBy("id")
                .collectAsList();
        assertThat(results.stream().map(row -> row.<Double>getAs("cdf")))
                .containsExactly(expected, null, expected, null);
        assertThat(results.get(1).<String>getAs("message")).contains("more cells than the header");

        spark.sql("SELECT '=a' AS id, 5.0D AS threshold")
                .write()
                .parquet(directory.resolve("in.parquet").toString());
        assertThat(submit("grid", book, directory.resolve("in.parquet"), directory.resolve("out.csv")))
                .isZero();
        Row written = spark.read()
                .option("header", true)
                .csv(directory.resolve("out.csv").toString())
                .first();
        assertThat(written.getString(0)).isEqualTo("'=a");
        assertThat(Double.parseDouble(written.getString(2))).isEqualTo(expected);

        assertThat(submit("grid", book, csv, directory.resolve("out.csv"))).isEqualTo(2);
        assertThat(submit("grid", book, directory.resolve("absent.csv"), directory.resolve("new.csv")))
                .isEqualTo(2);
        assertThat(submit(
                        "cdf", MODEL, directory.resolve("deep.parquet"), "--at", 100, "--levels", 3, "--partitions", 2))
                .isZero();
    }

    /** The executors have the xlsx library from the packaged jar alone, beside Spark's own libraries. */
    @Test
    @Order(4)
    void anExecutorReadsAWorkbook() {
        Path results = directory.resolve("workbook.parquet");
        assertThat(submit("grid", MODEL, LocalSpark.WORKBOOK + "#Q 4", results)).isZero();
        assertThat(spark.read().parquet(results.toString()).orderBy("id").collectAsList())
                .map(row -> row.<Double>getAs("cdf"))
                .isEqualTo(IntStream.rangeClosed(1, 3)
                        .mapToObj(threshold -> ENGINE.cdf(model(0.4), threshold).cdf())
                        .toList());
    }

    @ParameterizedTest
    @Order(5)
    @ValueSource(booleans = {true, false})
    void anExecutorKilledInMidJobChangesNoBit(boolean deep) throws Exception {
        Map<Long, String> executors = executors();
        assertThat(executors).hasSize(2);
        ProcessHandle victim =
                ProcessHandle.of(executors.keySet().iterator().next()).orElseThrow();
        assertThat(ProcessHandle.current().descendants()).contains(victim);
        AtomicInteger started = new AtomicInteger();
        AtomicInteger lost = new AtomicInteger();
        SparkListener killer = new SparkListener() {
            @Override
            public void onTaskStart(SparkListenerTaskStart task) {
                if (started.incrementAndGet() == 12) {
                    victim.destroyForcibly();
                }
            }

            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                lost.addAndGet(task.taskInfo().successful() ? 0 : 1);
            }
        };
        spark.sparkContext().addSparkListener(killer);
        if (deep) {
            assertDeepRun(Method.AEP_E, 12, 30);
        } else {
            assertGrid(60);
        }
        spark.sparkContext().listenerBus().waitUntilEmpty();
        spark.sparkContext().removeSparkListener(killer);
        assertThat(victim.isAlive()).isFalse();
        assertThat(lost).hasPositiveValue();
    }
}
