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
        assertThat(deadline.isOverdue()).isFalse();
    }

    /** Whether initialising a class passes a checkpoint. It runs in a class loader in which none has been initialised. */
    public static final class PassesCheckpoint implements Predicate<String> {
        @Override
        public boolean test(String name) {
            AtomicBoolean passed = new AtomicBoolean();
            Deadline watched = Deadline.start(() -> 0, Optional.empty(), () -> {
                passed.set(true);
                return false;
            });
            return Checkpoint.under(watched, () -> {
                // The next poll is then one that checks.
                IntStream.range(1, 16).forEach(poll -> Checkpoint.poll());
                try {
                    return Class.forName(name) != null && passed.get();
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
    void noStaticInitialiserPassesOne() throws Exception {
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
            Predicate<String> passes = (Predicate<String>) fresh.loadClass(PassesCheckpoint.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThat(passes).accepts(PollsWhenLoaded.class.getName());
            assertThat(classes).hasSizeGreaterThan(100).noneMatch(passes);
        }
    }
}
