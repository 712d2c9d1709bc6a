package org.aep4j.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.aep4j.compatibility.recording.Release;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SparkSignaturesIT {
    private static final Path BUILD = Path.of("../spark/target");

    @ParameterizedTest
    @MethodSource("org.aep4j.compatibility.recording.Release#all")
    void theSparkModuleKeepsItsPublicSignatures(Release release, @TempDir Path scratch) throws IOException {
        try (Stream<Path> spark = Files.list(BUILD.resolve("home/jars"))) {
            List<String> classPath = Stream.concat(Stream.of(BUILD.resolve("aep4j-spark-all.jar")), spark)
                    .map(Path::toString)
                    .toList();
            assertThat(new Signatures(scratch, classPath)
                            .breaks(release.signatures("org.aep4j.spark"), BUILD.resolve("aep4j-spark.jar")))
                    .isEmpty();
        }
    }
}
