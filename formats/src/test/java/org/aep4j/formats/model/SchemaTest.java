package org.aep4j.formats.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aep4j.formats.document.Names;
import org.junit.jupiter.api.Test;

class SchemaTest {
    private static final Path SCHEMA = Path.of("../docs/model.schema.json");

    private static Map<String, List<String>> parametersInSchema(String kind) throws IOException {
        Map<String, List<String>> families = new HashMap<>();
        for (JsonNode family : new ObjectMapper().readTree(SCHEMA.toFile()).at("/$defs/" + kind + "/oneOf")) {
            List<String> keys = new ArrayList<>();
            family.get("properties").fieldNames().forEachRemaining(keys::add);
            keys.removeAll(List.of("family", "name", "survival"));
            families.put(family.at("/properties/family/const").asText(), keys);
        }
        return families;
    }

    private static Map<String, List<String>> parameters(List<? extends Family<?>> families) {
        return families.stream().collect(Collectors.toMap(Family::name, Family::parameters));
    }

    @Test
    void hasTheFamiliesAndParametersOfTheReader() throws IOException {
        assertThat(parametersInSchema("marginal")).isEqualTo(parameters(MarginalFamilies.ALL));
        assertThat(parametersInSchema("copula"))
                .isEqualTo(parameters(CopulaFamilies.all(new ArrayFields(Names.ofFactors(), new Memo(1)))));
    }

    @Test
    void acceptsEveryExampleAndRejectsMistakesInThem() throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(SCHEMA));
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
