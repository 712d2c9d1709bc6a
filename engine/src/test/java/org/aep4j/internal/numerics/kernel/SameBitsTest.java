package org.aep4j.internal.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.aep4j.Backend;
import org.aep4j.Engine;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No thread count, memory budget, vector width, back end or JDK changes a bit. AEP_TEST_JDKS lists further JDKs. A JDK
 * or a width that is not there is a recorded skip, or a failure if AEP_TEST_REQUIRE lists it, as in
 * {@code jdk-25,vector-512}. Those tests are slow ones, so setting AEP_TEST_REQUIRE turns on Maven's slow profile.
 */
class SameBitsTest {
    private static final String MODULE = "--add-modules=jdk.incubator.vector";
    private static final List<Integer> WIDTHS = List.of(512, 256, 128);
    private static List<String> expected;

    @BeforeAll
    static void computeOnOneScalarThread() {
        expected = fingerprint(Engine.builder().threads(1).backend(Backend.SCALAR));
    }

    private static List<String> fingerprint(Engine.Builder builder) {
        try (Engine engine = builder.build()) {
            return Fingerprint.of(engine);
        }
    }

    /** The one setting outside the slow profile: threads, memory and back end all differ from the reference. */
    @Test
    void forManyThreadsLittleMemoryAndVectors() {
        forAnyThreadsMemoryAndBackend(7, 262_144, Backend.VECTOR);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"2, 67108864, VECTOR", "3, 1048576, SCALAR", "16, 5000000, AUTO"})
    void forAnyThreadsMemoryAndBackend(int threads, long memory, Backend backend) {
        assertThat(fingerprint(Engine.builder().threads(threads).memory(memory).backend(backend)))
                .isEqualTo(expected);
    }

    @Tag("slow")
    @Test
    void onTheCallersPool() {
        assertThat(fingerprint(Engine.builder().pool(ForkJoinPool.commonPool())))
                .isEqualTo(expected);
    }

    private static Stream<String> listed(String variable, String separator) {
        return Stream.of(System.getenv().getOrDefault(variable, "").split(separator))
                .map(String::strip)
                .filter(item -> !item.isEmpty());
    }

    private static void needs(String feature, boolean present) {
        if (listed("AEP_TEST_REQUIRE", ",").anyMatch(feature::equals)) {
            assertThat(present).as("%s is there, as required", feature).isTrue();
        }
        assumeTrue(present, feature + " is not there");
    }

    private static Map<Integer, String> homesByVersion() throws IOException {
        Map<Integer, String> homes = new TreeMap<>();
        for (String home : listed("AEP_TEST_JDKS", File.pathSeparator).toList()) {
            String release = Files.readString(Path.of(home, "release"));
            homes.put(Integer.valueOf(release.replaceFirst("(?s).*JAVA_VERSION=\"(\\d+).*", "$1")), home);
        }
        homes.put(Runtime.version().feature(), System.getProperty("java.home"));
        return homes;
    }

    /** The two that the project supports, and any other that is there. */
    static Stream<Integer> jdks() throws IOException {
        return Stream.concat(Stream.of(17, 25), homesByVersion().keySet().stream())
                .distinct();
    }

    private static String home(int jdk) throws IOException {
        String home = homesByVersion().get(jdk);
        needs("jdk-" + jdk, home != null);
        return home;
    }

    static Stream<Arguments> jdksAndWidths() throws IOException {
        return jdks().flatMap(jdk -> WIDTHS.stream().map(bits -> Arguments.of(jdk, bits)));
    }

    @Test
    void nothingIsRequiredThatNoTestLooksFor() throws IOException {
        assertThat(listed("AEP_TEST_REQUIRE", ","))
                .isSubsetOf(Stream.concat(
                                jdks().map(jdk -> "jdk-" + jdk), WIDTHS.stream().map(bits -> "vector-" + bits))
                        .toList());
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("jdksAndWidths")
    void inAJvmThatReallyUsesVectorsOfEachWidth(int jdk, int bits) throws Exception {
        needs(
                "vector-" + bits,
                VectorSupport.get().kernels() instanceof VectorSupport.VectorWidth widest && bits <= widest.bits());
        List<String> lines = fingerprintIn(
                home(jdk),
                MODULE,
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:UseAVX=" + (bits == 512 ? 3 : 2),
                "-XX:MaxVectorSize=" + bits / 8);
        assertThat(lines.get(0)).isEqualTo("vector-" + bits);
        assertThat(lines.subList(2, lines.size())).isEqualTo(expected);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("jdks")
    void inAJvmWithoutTheVectorModuleWhichSaysSo(int jdk) throws Exception {
        List<String> lines = fingerprintIn(home(jdk));
        assertThat(lines.get(0)).isEqualTo("scalar");
        assertThat(lines.get(1)).contains("--add-modules jdk.incubator.vector");
        assertThat(lines.subList(2, lines.size())).isEqualTo(expected);
    }

    @Tag("slow")
    @Test
    void inAJvmWithoutItsOptimisingCompilerWhichSaysSo() throws Exception {
        List<String> lines = fingerprintIn(System.getProperty("java.home"), MODULE, "-XX:TieredStopAtLevel=1");
        assertThat(lines.get(1)).contains("(C2) is off");
        assertThat(lines.subList(2, lines.size())).isEqualTo(expected);
    }

    @Tag("slow")
    @Test
    void withoutFusedMultiplyAddOnlyTheLastBitsDifferAndItSaysSo() throws Exception {
        List<String> lines = fingerprintIn(System.getProperty("java.home"), MODULE, "-XX:-UseFMA");
        assertThat(lines.get(1)).contains("no fused multiply-add");
        // Further on, a last bit can decide which boxes are refined.
        for (int i = 0; i < Fingerprint.SUMS; i++) {
            assertThat(Math.abs(cdf(lines.get(i + 2)) - cdf(expected.get(i)))).isLessThan(1e-11);
        }
    }

    private static double cdf(String line) {
        return Double.parseDouble(line.substring(0, line.indexOf(' ')));
    }

    private static List<String> fingerprintIn(String jdk, String... flags) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(Path.of(jdk, "bin", "java").toString(), "-XX:+DisplayVMOutputToStderr"));
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Fingerprint.class.getName()));
        Process process = new ProcessBuilder(command).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(err).isZero();
        return out.lines().toList();
    }
}
