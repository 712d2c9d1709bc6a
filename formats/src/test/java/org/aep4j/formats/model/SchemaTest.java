package org.aep4j.formats.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SchemaTest {
    private static final Path SCHEMA = Path.of("../docs/model.schema.json");

    /** The schema as it should be: the stored one, with its families written from the reader's tables. */
    static String current() throws IOException {
        return SchemaWriter.withCurrentFamilies(Files.readString(SCHEMA));
    }

    static Schema validator(String schema) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema);
    }

    @Test
    void hasTheFamiliesAndParametersOfTheReader() throws IOException {
        Files.writeString(Files.createDirectories(Path.of("target")).resolve("model.schema.json"), current());
        assertThat(Files.readString(SCHEMA))
                .withFailMessage("docs/model.schema.json is stale. To write it again, run in the repository's root:%n"
                        + "    cp formats/target/model.schema.json docs/")
                .isEqualTo(current());
    }

    @Test
    void acceptsEveryExampleAndRejectsMistakesInThem() throws IOException {
        Schema schema = validator(Files.readString(SCHEMA));
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            List<Path> examples =
                    files.filter(file -> file.toString().endsWith(".yaml")).toList();
            assertThat(examples).isNotEmpty();
            for (Path example : examples) {
                // The validator's YAML reader does not follow aliases.
                String text = Files.readString(example).replaceAll("(?m)^  - \\*\\w+\\R", "");
                assertThat(ModelFile.read(example).model().dimension()).isPositive();
                assertThat(schema.validate(text, InputFormat.YAML))
                        .as(example.toString())
                        .isEmpty();
                if (!text.contains("marginals:")) {
                    String misspelt = text.replace("covariance:", "variance:").replace("weights:", "weight:");
                    assertThat(schema.validate(misspelt, InputFormat.YAML)).isNotEmpty();
                    assertThat(schema.validate(text + "aggregate: sum\n", InputFormat.YAML))
                            .isNotEmpty();
                    continue;
                }
                assertThat(schema.validate(text.replace("family: ", "family: x"), InputFormat.YAML))
                        .isNotEmpty();
                assertThat(schema.validate(text.replace("{family", "{alpha: 1, family"), InputFormat.YAML))
                        .isNotEmpty();
            }
        }
    }
}
