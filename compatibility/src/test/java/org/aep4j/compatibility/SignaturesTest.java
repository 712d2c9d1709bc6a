package org.aep4j.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aep4j.Engine;
import org.aep4j.compatibility.recording.Release;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SignaturesTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("org.aep4j.compatibility.recording.Release#all")
    void theEngineKeepsItsPublicSignatures(Release release) throws Exception {
        Path engine = Path.of(
                Engine.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        assertThat(new Signatures(scratch, List.of()).breaks(release.signatures("org.aep4j"), engine))
                .isEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | interface A { void f(); }                    | interface A { void f(); default void g() {} }
            true  | interface A { void f(); }                    | interface A { void f(); void g(); }
            true  | interface A { default void f() {} }          | interface A { void f(); }
            true  | interface A {}                               | interface A extends Runnable {}
            false | final class A {}                             | final class A { public void f() {} }
            true  | final class A { public void f() {} }         | final class A { void f() {} }
            true  | final class A { public void f(int x) {} }    | final class A { public void f(long x) {} }
            true  | final class A { public void f(int... x) {} } | final class A { public void f(int[] x) {} }
            true  | final class A { public void f() {} }         | final class A { public void f() throws Exception {} }
            true  | interface A { Iterable<Long> f(); }          | interface A { Iterable<Double> f(); }
            true  | final class A implements java.io.Serializable {} | final class A {}
            true  | class A {}                                   | final class A {}
            false | enum A { X }                                 | enum A { X, Y }
            true  | enum A { X, Y }                              | enum A { X }
            """)
    void theCheckTellsABreakFromAnAddition(boolean isBreak, String before, String after) throws IOException {
        Signatures signatures = new Signatures(scratch, List.of());
        String report = signatures.breaks(source(before), signatures.compile(source(after)));
        assertThat(!report.isEmpty()).as(report).isEqualTo(isBreak);
    }

    private Path source(String type) throws IOException {
        Path directory = Files.createTempDirectory(scratch, "source");
        Files.writeString(directory.resolve("A.java"), "package org.example; public " + type);
        return directory;
    }
}
