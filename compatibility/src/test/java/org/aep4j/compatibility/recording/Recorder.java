package org.aep4j.compatibility.recording;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.aep4j.Aggregate;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.compatibility.recording.Release.Command;

/** Has the release on the class path write its files. The arguments are their directory and the release's launcher. */
final class Recorder {
    /** A journal is cut off once it has a header and this many rows. */
    private static final int JOURNAL_ROWS = 5;

    private final Release release;
    private final String launcher;

    private Recorder(Release release, String launcher) {
        this.release = release;
        this.launcher = launcher;
    }

    public static void main(String[] args) throws Exception {
        Recorder recorder = new Recorder(new Release(Path.of(args[0])), args[1]);
        if (Files.exists(recorder.release.options())) {
            throw new IllegalStateException(args[0] + " is recorded already, and a release's files never change");
        }
        recorder.writeSignatures(Engine.class);
        recorder.writeSignatures(Class.forName("org.aep4j.spark.AepSpark"));
        recorder.writeModels();
        for (Command command : recorder.release.commands()) {
            recorder.writeOutput(command);
            if (command.hasJournal()) {
                recorder.writeJournal(command);
            }
        }
        Files.write(recorder.release.options(), OptionList.lines());
    }

    /** Of every public type in this one's package. */
    private void writeSignatures(Class<?> sibling) throws Exception {
        String packageName = sibling.getPackageName();
        Path directory = Files.createDirectories(release.signatures(packageName));
        Path jar = Path.of(
                sibling.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (JarFile classes = new JarFile(jar.toFile())) {
            for (JarEntry entry : classes.stream().toList()) {
                String name = entry.getName().replace(".class", "").replace('/', '.');
                if (name.matches(packageName + "\\.[A-Z]\\w*")) {
                    Class<?> type = Class.forName(name, false, sibling.getClassLoader());
                    if (Modifier.isPublic(type.getModifiers())) {
                        Files.writeString(directory.resolve(type.getSimpleName() + ".java"), Stubs.of(type));
                    }
                }
            }
        }
    }

    private void writeModels() throws IOException {
        Map<String, Model> models = SampleModels.byName();
        requireEveryFactory(models.keySet());
        Files.createDirectories(release.survivals().getParent());
        List<String> lines = new ArrayList<>();
        try (Engine engine = Engine.create()) {
            for (Map.Entry<String, Model> model : models.entrySet()) {
                try (ObjectOutputStream out =
                        new ObjectOutputStream(Files.newOutputStream(release.model(model.getKey())))) {
                    out.writeObject(model.getValue());
                }
                for (Estimate estimate : engine.cdf(model.getValue(), SampleModels.THRESHOLDS, Options.defaults())) {
                    lines.add(model.getKey() + "," + estimate.threshold() + "," + estimate.survival() + ","
                            + estimate.error());
                }
            }
        }
        Files.write(release.survivals(), lines);
    }

    private static void requireEveryFactory(Set<String> names) {
        for (Class<?> owner : List.of(Marginals.class, Copulas.class, Aggregate.class, Model.class)) {
            for (Method factory : owner.getMethods()) {
                String name = owner.getSimpleName() + "." + factory.getName();
                if (Modifier.isStatic(factory.getModifiers()) && !names.contains(name)) {
                    throw new IllegalStateException("SampleModels has no model from " + name);
                }
            }
        }
    }

    private ProcessBuilder aep(List<String> arguments) {
        return new ProcessBuilder(
                        Stream.concat(Stream.of(launcher), arguments.stream()).toList())
                .inheritIO();
    }

    private void writeOutput(Command command) throws IOException, InterruptedException {
        Files.createDirectories(command.output().getParent());
        int status = aep(command.arguments())
                .redirectOutput(command.output().toFile())
                .start()
                .waitFor();
        if (status != command.status()) {
            throw new IllegalStateException(command + " ended with the status " + status);
        }
    }

    private void writeJournal(Command command) throws IOException, InterruptedException {
        Path journal = command.journal();
        Files.deleteIfExists(journal);
        Process process = aep(command.with(
                        "--threads", "1", "--out", command.output().toString()))
                .start();
        while (process.isAlive()
                && (!Files.exists(journal) || Files.readAllLines(journal).size() <= JOURNAL_ROWS)) {
            Thread.sleep(1);
        }
        process.destroyForcibly().waitFor();
        if (!Files.exists(journal)) {
            throw new IllegalStateException(command + " finished before it could be killed; give it slower rows");
        }
    }
}
