package org.aep4j.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Model;
import org.aep4j.compatibility.recording.Release;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SerialisedModelsTest {
    /** What a release computed from a model that it serialised. */
    record Stored(Path file, double threshold, double survival, double error) {}

    static List<Stored> stored() throws IOException {
        List<Stored> stored = new ArrayList<>();
        for (Release release : Release.all()) {
            for (String line : Files.readAllLines(release.survivals())) {
                String[] cells = line.split(",", -1);
                stored.add(new Stored(
                        release.model(cells[0]),
                        Double.parseDouble(cells[1]),
                        Double.parseDouble(cells[2]),
                        Double.parseDouble(cells[3])));
            }
        }
        return stored;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("stored")
    void opensAsTheSameModel(Stored stored) throws Exception {
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(stored.file));
                Engine engine = Engine.create()) {
            Estimate estimate = engine.cdf((Model) in.readObject(), stored.threshold);
            assertThat(estimate.converged()).as("%s", stored).isTrue();
            assertThat(estimate.survival())
                    .as("%s", stored)
                    .isCloseTo(stored.survival, within(stored.error + estimate.error() + Math.ulp(stored.survival)));
        }
    }
}
