package org.aep4j.formats.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.formats.document.BadFileException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest {
    private static final String CLEAN = """
            marginals:
              - {name: Zürich, family: lomax, shape: 0.9}
              - {family: lomax, shape: 1.8, scale: 1000}
            copula: {family: clayton, theta: 1.2}
            """;
    private static final Model CLEAN_MODEL =
            Model.sum(Copulas.clayton(1.2), Marginals.lomax(0.9), Marginals.lomax(1.8, 1000));

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    @TempDir
    Path directory;

    private Model read(byte[] bytes) throws IOException {
        return ModelFile.read(Files.write(directory.resolve("model.yaml"), bytes))
                .model();
    }

    private Model read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static double probability(Model model) {
        return ENGINE.cdf(model, 2.7, Options.defaults().withLevels(4)).cdf();
    }

    static Stream<Arguments> marginals() {
        return Stream.of(
                Arguments.of("lomax, scale: 3, shape: 2", Marginals.lomax(2, 3)),
                Arguments.of("pareto1, shape: 2, min: 0.5", Marginals.pareto1(2, 0.5)),
                Arguments.of("gpd, xi: 0.2, scale: 3", Marginals.gpd(0.2, 3, 0)),
                Arguments.of("gpd, xi: -0.2, scale: 3, location: -1", Marginals.gpd(-0.2, 3, -1)),
                Arguments.of("exponential, rate: 2", Marginals.exponential(2)),
                Arguments.of("gamma, shape: 2, scale: 4", Marginals.gamma(2, 4)),
                Arguments.of("gamma, shape: 2, rate: 4", Marginals.gamma(2, 0.25)),
                Arguments.of("lognormal, meanlog: 1, sdlog: 2", Marginals.lognormal(1, 2)),
                Arguments.of("gev, xi: 0.2, scale: 3", Marginals.gev(0.2, 3, 0)),
                Arguments.of("gamma, mean: 8, sd: 2", Marginals.gammaWithMoments(8, 2)),
                Arguments.of("gamma, mean: 8, cv: 2", Marginals.gammaWithCv(8, 2)),
                Arguments.of("lognormal, mean: 3, cv: 2", Marginals.lognormalWithCv(3, 2)),
                Arguments.of("inverseGaussian, mean: 3, shape: 2", Marginals.inverseGaussian(3, 2)),
                Arguments.of("triangular, min: -1, mode: 0, max: 4", Marginals.triangular(-1, 0, 4)),
                Arguments.of("pert, min: -1, mode: 0, max: 4", Marginals.pert(-1, 0, 4)),
                Arguments.of("lognormal, mean: 1, sd: 2", Marginals.lognormalWithMoments(1, 2)),
                Arguments.of("weibull, shape: 2, scale: 3", Marginals.weibull(2, 3)),
                Arguments.of("loglogistic, shape: 2, scale: 3", Marginals.loglogistic(2, 3)),
                Arguments.of("burr, c: 2, k: 3", Marginals.burr(2, 3, 1)),
                Arguments.of("uniform, min: -2, max: 3", Marginals.uniform(-2, 3)),
                Arguments.of("beta, a: 2, b: 3", Marginals.beta(2, 3)),
                Arguments.of("constant, value: 2", Marginals.constant(2)),
                Arguments.of(
                        "mixture, weights: [0.25, 0.75], components: [{family: constant, value: 0}, {family: lomax, shape: 2}]",
                        Marginals.mixture(
                                new double[] {0.25, 0.75}, List.of(Marginals.constant(0), Marginals.lomax(2)))));
    }

    @ParameterizedTest
    @MethodSource("marginals")
    void passesEachParameterOfAMarginalToItsPlace(String text, Marginal marginal) throws IOException {
        Model read = read(
                "{marginals: [{family: " + text + "}, {family: lomax, shape: 1}], copula: {family: independence}}");
        assertThat(probability(read))
                .isEqualTo(probability(Model.sum(Copulas.independence(), marginal, Marginals.lomax(1))));
    }

    static Stream<Arguments> copulas() {
        return Stream.of(
                Arguments.of("comonotone, survival: true", Copulas.comonotone()),
                Arguments.of("clayton, tau: 0.5, survival: true", Copulas.survival(Copulas.clayton(2))),
                Arguments.of("gumbel, tau: 0.5, survival: false", Copulas.gumbel(2)),
                Arguments.of("frank, theta: -3", Copulas.frank(-3)),
                Arguments.of("joe, tau: 0.2", Copulas.joeWithTau(0.2)),
                Arguments.of("amh, theta: 0.2", Copulas.amh(0.2)));
    }

    @ParameterizedTest
    @MethodSource("copulas")
    void readsEachCopula(String text, Copula copula) throws IOException {
        assertThat(probability(read(CLEAN.replace("clayton, theta: 1.2", text))))
                .isEqualTo(probability(Model.sum(copula, Marginals.lomax(0.9), Marginals.lomax(1.8, 1000))));
    }

    @Test
    void readsAFileHoweverItWasSaved() throws IOException {
        String json =
                "{\n\t\"marginals\": [{\"family\": \"lomax\", \"shape\": 0.9},\n\t\t{\"family\": \"lomax\", \"shape\": \"1.8\", \"scale\": 1E3}],\n"
                        + "\t\"copula\": {\"family\": \"clayton\", \"theta\": 1.2}, \"aggregate\": \"sum\"}";
        List<byte[]> variants = List.of(
                ("\uFEFF" + CLEAN).getBytes(UTF_8),
                CLEAN.getBytes(UTF_16),
                CLEAN.getBytes(UTF_16LE),
                CLEAN.getBytes(Charset.forName("windows-1252")),
                CLEAN.replace("\n", "\r\n").getBytes(UTF_8),
                CLEAN.replace("\n", "\r").getBytes(UTF_8),
                CLEAN.replace("family: lomax", "Family:   LOMAX ")
                        .replace("1000", "1e3")
                        .getBytes(UTF_8),
                ("---\n# a note\n"
                                + CLEAN.replace("family: lomax, shape: 0.9", "family: &f lomax, shape: .9")
                                        .replace("family: lomax", "family: *f")
                                + "---\n")
                        .getBytes(UTF_8),
                json.getBytes(UTF_8));
        for (byte[] variant : variants) {
            assertThat(probability(read(variant))).isEqualTo(probability(CLEAN_MODEL));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            shape: 1.8   | shape: -1            | line 3: marginals.2.shape must be above 0 (from 1e-100 to 1e100), but is -1
            shape: 1.8   | shape: .nan          | line 3: marginals.2.shape must be a number such as 1.5 or 2e6, but is ".nan"
            shape: 1.8   | shape: 1e999         | but is Infinity
            shape: 1.8   | shape: [1]           | must be a number, but is a list
            shape: 1.8   | shape: 1,8           | write numbers with a decimal point and no comma
            shape: 1.8   | shape:1.8            | put a space after the colon
            shape: 1.8   | shpae: 1.8           | line 3: marginals.2 has the unknown key "shpae"; did you mean shape?
            shape: 1.8,  | ``                   | line 3: marginals.2.shape is missing
            scale: 1000  | Shape: 2             | marginals.2.shape is given twice
            lomax        | pareto               | Use lomax (shape, scale) for
            lomax        | lomx                 | did you mean lomax?
            family: lomax| famly: lomax         | did you mean family?
            theta: 1.2   | theta: -2            | line 4: copula.theta must be from -1 to 1e100 for clayton, but is -2
            theta: 1.2   | theta: 1, tau: 0.3   | line 4: copula must have either theta or tau, but has theta and tau
            theta: 1.2   | rho: 0.3             | unknown key "rho"; the keys here are theta, tau
            theta: 1.2   | tau: 0.3, survival: 2| copula.survival must be true or false
            clayton      | worst-case           | "worst-case"; the families are independence
            clayton      | vine                 | "vine"; the families are independence
            clayton      | Gauss                | did you mean gaussian?
            lomax        | pareto2              | "pareto2"; the families are
            lomax, shape: 0.9 | normal, min: 0  | "min"; the keys here are mean, sd
            name: Zürich | <<: 5                | must have a map or a list of maps after <<
            copula:      | unused: &u           | unknown key "unused"
            copula:      | copola:              | did you mean copula?
            copula:      | #                    | copula is missing
            1.2}         | 1.2                  | is not valid YAML
            """)
    void namesTheFileTheLineTheFieldAndWhatItMayBe(String clean, String faulty, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(clean, faulty)))
                .isInstanceOf(BadFileException.class)
                .hasMessageStartingWith(directory.resolve("model.yaml").toString())
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            marginals: [&base {family: lomax, shape: 0.9}, {<<: *base, Shape: 1.8, scale: 1000}]
            marginals: [&base {family: lomax, shape: 0.9}, {scale: 1000, <<: [{shape: 1.8, scale: 2}, *base]}]
            defaults: {heavy: &base {family: lomax, shape: 1.8}}/marginals: [{shape: 0.9, <<: *base}, {<<: *base, scale: 1000}]
            """)
    void aMergeKeyAddsWhatAMapAndItsEarlierBasesLack(String marginals) throws IOException {
        assertThat(probability(read(marginals.replace('/', '\n') + "\n<<: {copula: {family: clayton, theta: 1.2}}")))
                .isEqualTo(probability(CLEAN_MODEL));
    }

    @Test
    void placesAParameterThatIsWrongOnlyInThisDimension() {
        String three =
                CLEAN.replace("copula", "  - {family: lomax, shape: 3}\ncopula").replace("1.2", "-0.8");
        assertThatThrownBy(() -> read(three))
                .hasMessageEndingWith(
                        "line 5: copula.theta must be from -0.5 to 1e100 for clayton with 3 marginals, but is -0.8");
    }

    @Test
    void refusesFilesBeyondItsLimits() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 25; i++) {
            bomb.append("a%d: &a%1$d [*a%d, *a%2$d, *a%2$d]\n".formatted(i, i - 1));
        }
        assertThatThrownBy(() -> read(bomb.toString())).hasMessageContaining("more than 4000000 values");
        String merges = bomb.toString()
                .replace("[x, x]", "{x: 1}")
                .replace(" [", " {<<: [")
                .replace("]", "]}");
        assertThatThrownBy(() -> read(merges)).hasMessageContaining("more than 4000000 values");
        assertThatThrownBy(() -> read("a: &a " + "x".repeat(100_000) + "\nb: [" + "*a,".repeat(2000) + "]"))
                .hasMessageContaining("more than 4000000 values");
        assertThatThrownBy(() -> read("marginals: [&m {family: lomax, shape: 2}" + ", *m".repeat(1000)
                        + "]\ncopula: {family: gaussian, correlation: unread.csv}"))
                .hasMessageContaining("from 1 to 1000 under a correlation matrix, but are 1001");
        assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("nested more than 32 deep");
        assertThatThrownBy(() -> read("marginals: &m [*m]")).hasMessageContaining("before the value &m is complete");
        assertThatThrownBy(() -> read("#".repeat(33 << 20))).hasMessageContaining("limit of 32 MiB");
        assertThatThrownBy(() -> read("# nothing")).hasMessageEndingWith("is empty");
        assertThatThrownBy(() -> read(CLEAN + "---\n" + CLEAN)).hasMessageContaining("second YAML document");
        assertThatThrownBy(() -> ModelFile.read(directory.resolve("absent.json")))
                .hasMessageEndingWith("no such file");
    }

    @Tag("slow")
    @Test
    void aDamagedFileGivesAModelOrOneLineOfRefusal() throws IOException {
        SplittableRandom random = new SplittableRandom(6);
        String noise = "{}[]:,-&*!|>'\"#%@?\\ \t\n0e.\u0001\u0085";
        int accepted = 0;
        for (int i = 0; i < 3000; i++) {
            StringBuilder text = new StringBuilder(CLEAN);
            for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), String.valueOf(noise.charAt(random.nextInt(noise.length()))));
            }
            try {
                assertThat(read(text.toString()).dimension()).isBetween(1, 2);
                accepted++;
            } catch (BadFileException e) {
                assertThat(e.getMessage()).as(text.toString()).hasLineCount(1);
            }
        }
        // About one edit in fifty falls where it does no harm, as in a name or a number.
        assertThat(accepted).isBetween(50, 300);
    }
}
