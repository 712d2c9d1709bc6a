package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where output goes, with the limits, descriptors and locales that only a process of its own can have. */
@EnabledOnOs(OS.LINUX)
class OutputTest {
    private static final String MODEL = "../examples/clayton-lomax-2.yaml";

    @TempDir
    Path directory;

    @BeforeEach
    void copyInputs() throws IOException {
        Files.copy(Path.of(MODEL), directory.resolve("model.yaml"));
        Files.writeString(directory.resolve("rows.csv"), "threshold\n" + "1\n".repeat(100));
    }

    /** Runs a script in which aep is the command, without a launcher, and $e is an accented letter in UTF-8. */
    private Invocation bash(String script) throws IOException, InterruptedException {
        String prelude =
                "aep() { \"$JAVA\" -XX:-UsePerfData -XX:TieredStopAtLevel=1 org.aep4j.cli.Main \"$@\"; }; e=$'\\303\\251'; ";
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", prelude + script).directory(directory.toFile());
        builder.environment().put("JAVA", String.join(File.separator, System.getProperty("java.home"), "bin", "java"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Invocation(process.waitFor(), out, err);
    }

    private static String table() {
        return Invocation.of("cdf", MODEL, "--at", "1").out();
    }

    @Test
    void aFileSizeLimitKeepsTheOldFile() throws Exception {
        Invocation run = bash("echo old >r.csv; ulimit -f 4; aep cdf model.yaml --range 1:100:60 --out r.csv");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).isEqualTo("aep: r.csv: cannot be written: File too large\n");
        assertThat(directory.resolve("r.csv")).hasContent("old");
    }

    @Tag("slow")
    @Test
    void aFileSizeLimitKeepsTheJournal() throws Exception {
        Invocation run = bash("echo old >r.csv; ulimit -f 4; aep grid model.yaml rows.csv --out r.csv");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("aep: r.csv.resume: cannot be written: File too large");
        assertThat(directory.resolve("r.csv")).hasContent("old");
        assertThat(directory.resolve("r.csv.resume")).hasSize(4096);

        String rows = directory.resolve("rows.csv").toString();
        assertThat(Invocation.of("grid", MODEL, rows, "--out", directory + "/r.csv", "--resume")
                        .status())
                .isZero();
        assertThat(directory.resolve("r.csv"))
                .hasContent(
                        Invocation.of("grid", MODEL, rows, "--format", "csv").out());
    }

    @Tag("slow")
    @Test
    void aFileSizeLimitOnStdoutFails() throws Exception {
        Invocation run = bash("ulimit -f 4; aep cdf model.yaml --range 1:100:60 >log");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).isEqualTo("aep: stdout: cannot be written: File too large\n");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo before >log; aep cdf model.yaml --at 1 --out /dev/stdout >>log; echo after >>log",
                "{ echo before; aep cdf model.yaml --at 1 --out /proc/self/fd/1; echo after; } >log",
                "ln -s /dev/fd/7 link; { echo before >&7; aep cdf model.yaml --at 1 --out link; echo after >&7; } 7>>log && rm link",
                "mkfifo fifo; { echo before; cat fifo; echo after; } >log & aep cdf model.yaml --at 1 --out fifo; wait; test -p fifo"
            })
    void aDescriptorOrAPipeIsWrittenThrough(String script) throws Exception {
        Invocation run = bash(script);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(directory.resolve("log")).hasContent("before\n" + table() + "after\n");
    }

    @Tag("slow")
    @Test
    void aGridIntoADescriptorKeepsNoJournal() throws Exception {
        Invocation run = bash("echo before >log; aep grid model.yaml rows.csv --out /dev/fd/1 >>log");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readAllLines(directory.resolve("log")))
                .startsWith("before")
                .hasSize(102);
    }

    @Tag("slow")
    @Test
    void aDescriptorThatIsOpenForReadingIsRefused() throws Exception {
        Invocation run = bash("echo old >input; aep info --out /dev/fd/7 7<input");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("it is not open for writing");
        assertThat(directory.resolve("input")).hasContent("old");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            cp model.yaml $e.yaml; aep cdf $e.yaml --at 1; s=$?; rm $e.yaml; exit $s | ANSI_X3.4-1968; set LC_ALL
            mkdir $e; (cd $e; aep cdf ../model.yaml --at 1); s=$?; rmdir $e; exit $s | ANSI_X3.4-1968; set LC_ALL
            echo "chiSquares: {weights: $e.csv}" >m.yaml; aep cdf m.yaml --at 1      | ANSI_X3.4-1968; set LC_ALL
            LC_ALL=C.UTF-8 aep info --out $'\\351.txt'                               | UTF-8; rename it
            """)
    void aNameOutsideTheLocaleIsRefusedWithTheLocale(String script, String advice) throws Exception {
        Invocation run = bash(script);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("not in the locale's encoding, " + advice)
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            report --timeout 0.001          | x.pdf     | <!DOCTYPE | format html, not pdf
            report --timeout 0.001          | x.HTM     | <!DOCTYPE |
            compare --at 1 --timeout 0.001  | x.html    | threshold | format table, not html
            cdf --at 1                      | x.XLSX    | threshold | format table, not xlsx
            cdf --at 1 --format json        | x.csv     | {         | format json, not csv
            cdf --at 1 --format json        | x.txt     | {         |
            cdf --at 1                      | x.2026-12 | threshold |
            """)
    void anExtensionOfAnotherKindGetsAWarning(String command, String name, String start, String warning) {
        Path out = directory.resolve(name);
        Invocation run = Invocation.of((command + " " + MODEL + " --out " + out).split(" "));
        assertThat(out).content().startsWith(start);
        if (warning == null) {
            assertThat(run.err()).doesNotContain("is written in");
        } else {
            assertThat(run.err()).contains(name + " is written in the " + warning);
        }
    }
}
