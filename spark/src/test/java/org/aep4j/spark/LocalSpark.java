package org.aep4j.spark;

import java.nio.file.Path;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** A session inside the test's JVM. It has Kryo at its strictest, where {@link ClusterIT} has the default serialiser. */
abstract class LocalSpark {
    static final Path MODEL = Path.of("../examples/clayton-lomax-2.yaml");
    static final Path WORKBOOK = Path.of("src/test/resources/scenarios.xlsx");

    static SparkSession spark;
    static Engine engine;

    /** The model of that file, with another theta. */
    static Model model(double theta) {
        return Model.sum(Copulas.clayton(theta), Marginals.lomax(0.9), Marginals.lomax(1.8));
    }

    @BeforeAll
    static void start() {
        engine = Engine.builder().threads(1).build();
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.serializer", KryoSerializer.class.getName())
                .config("spark.kryo.registrationRequired", true)
                // Spark's own Parquet reader needs this one.
                .config(
                        "spark.kryo.classesToRegister",
                        DataTypes.BooleanType.getClass().getName())
                .config("spark.sql.shuffle.partitions", 2)
                .config("spark.sql.ansi.enabled", true)
                .config("spark.sql.catalog.aep", Functions.class.getName())
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
        engine.close();
    }
}
