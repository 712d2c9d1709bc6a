package org.aep4j.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Compares a release's source stubs with a build's classes, by japicmp. */
final class Signatures {
    private final Path scratch;
    private final List<String> classPath;

    /** @param classPath has the types that the signatures name */
    Signatures(Path scratch, List<String> classPath) {
        this.scratch = scratch;
        this.classPath = classPath;
    }

    /**
     * The report of what would stop a program from linking or from compiling, which is empty if nothing would.
     *
     * @param build a jar, or a directory of classes
     */
    String breaks(Path stubs, Path build) throws IOException {
        JarArchiveComparatorOptions comparison = new JarArchiveComparatorOptions();
        comparison.setAccessModifier(AccessModifier.PROTECTED);
        comparison.getClassPathEntries().addAll(classPath);
        JApiCmpArchive release = archive(compile(stubs));
        JApiCmpArchive present = archive(build);
        List<JApiClass> types = new JarArchiveComparator(comparison).compare(release, present);
        types.removeIf(type -> type.getChangeStatus() == JApiChangeStatus.NEW);
        assertThat(types).as("the types in %s", stubs).isNotEmpty();
        types.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());

        Options report = Options.newDefault();
        report.setOldArchives(List.of(release));
        report.setNewArchives(List.of(present));
        report.setOutputOnlyModifications(true);
        report.setNoAnnotations(true);
        return types.isEmpty() ? "" : new StdoutOutputGenerator(report, types).generate();
    }

    /** Returns the directory of the classes. */
    Path compile(Path sources) throws IOException {
        Path classes = Files.createTempDirectory(scratch, "classes");
        List<String> arguments = new ArrayList<>(List.of(
                "--release",
                "17",
                "-proc:none",
                "-d",
                classes.toString(),
                "-cp",
                String.join(File.pathSeparator, classPath)));
        try (Stream<Path> files = Files.list(sources)) {
            files.forEach(file -> arguments.add(file.toString()));
        }
        run("javac", arguments.toArray(String[]::new));
        return classes;
    }

    private JApiCmpArchive archive(Path classes) throws IOException {
        Path jar = classes;
        if (Files.isDirectory(classes)) {
            jar = Files.createTempDirectory(scratch, "jar").resolve("classes.jar");
            run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), "org");
        }
        return new JApiCmpArchive(jar.toFile(), "n.a.");
    }

    private static void run(String tool, String... arguments) {
        StringWriter log = new StringWriter();
        int status =
                ToolProvider.findFirst(tool).orElseThrow().run(new PrintWriter(log), new PrintWriter(log), arguments);
        assertThat(status).as("%s", log).isZero();
    }
}
