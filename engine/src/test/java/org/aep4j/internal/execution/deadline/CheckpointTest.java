package org.aep4j.internal.execution.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CheckpointTest {
    private static boolean isUnwound() {
        return Checkpoint.attempt(
                () -> {
                    IntStream.range(0, 16).forEach(poll -> Checkpoint.poll());
                    return false;
                },
                () -> true);
    }

    @Test
    void aNestedCallKeepsToItsOwnDeadline() {
        AtomicLong clock = new AtomicLong();
        Deadline outer = Deadline.start(clock::get, Optional.of(Duration.ofSeconds(1)), () -> false);
        Deadline inner = Deadline.start(clock::get, Optional.empty(), () -> false);
        clock.set(Duration.ofSeconds(2).toNanos());
        assertThat(Checkpoint.under(
                        outer,
                        () -> List.of(isUnwound(), Checkpoint.under(inner, CheckpointTest::isUnwound), isUnwound())))
                .containsExactly(true, false, true);
        assertThat(isUnwound()).isFalse();
    }

    @Test
    void aTimeoutOfCenturiesIsNoneWhereverTheClockStands() {
        AtomicLong clock = new AtomicLong(Long.MAX_VALUE - 5);
        Deadline deadline = Deadline.start(clock::get, Optional.of(Duration.ofSeconds(Long.MAX_VALUE)), () -> false);
        clock.addAndGet(10);
        assertThat(deadline.elapsedNanos()).isEqualTo(10);
        assertThat(deadline.isPastHardDeadline()).isFalse();
    }

    /** Whether initialising a class reaches a checkpoint. It runs in a fresh class loader. */
    public static final class ReachesCheckpoint implements Predicate<String> {
        @Override
        public boolean test(String name) {
            AtomicBoolean reached = new AtomicBoolean();
            Deadline recording = Deadline.start(() -> 0, Optional.empty(), () -> {
                reached.set(true);
                return false;
            });
            return Checkpoint.under(recording, () -> {
                // The next poll is then one that checks.
                IntStream.range(1, 16).forEach(poll -> Checkpoint.poll());
                try {
                    return Class.forName(name) != null && reached.get();
                } catch (ClassNotFoundException e) {
                    throw new IllegalStateException(e);
                }
            });
        }
    }

    static final class PollsWhenLoaded {
        static {
            Checkpoint.poll();
        }
    }

    /** A class whose initialiser was unwound could never be used again. */
    @Tag("slow")
    @Test
    @SuppressWarnings("unchecked")
    void noStaticInitialiserReachesACheckpoint() throws Exception {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        List<String> classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.aep4j").stream()
                        .map(JavaClass::getName)
                        .toList();
        try (URLClassLoader fresh =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Predicate<String> reaches = (Predicate<String>) fresh.loadClass(ReachesCheckpoint.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThat(reaches).accepts(PollsWhenLoaded.class.getName());
            assertThat(classes).hasSizeGreaterThan(100).noneMatch(reaches);
        }
    }
}
