package org.aep4j.compatibility.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The directory in which a release's files are kept. */
public record Release(Path directory) {
    /** A line of inputs/commands.txt, with the file that holds what the release printed. */
    public record Command(Path output, int status, List<String> arguments) {
        public boolean isJson() {
            return output.toString().endsWith(".json");
        }

        /** Such a command is also killed half-way, and its journal kept. */
        public boolean hasJournal() {
            return isJson() && arguments.get(0).equals("grid");
        }

        public Path journal() {
            return Path.of(output + ".resume");
        }

        public List<String> with(String... more) {
            return Stream.concat(arguments.stream(), Stream.of(more)).toList();
        }

        @Override
        public String toString() {
            return output.toString();
        }
    }

    public static List<Release> all() throws IOException {
        try (Stream<Path> directories = Files.list(Path.of("releases"))) {
            return directories
                    .filter(Files::isDirectory)
                    .sorted()
                    .map(Release::new)
                    .toList();
        }
    }

    /** Source stubs of the public types of a package. */
    public Path signatures(String packageName) {
        return directory.resolve("signatures").resolve(packageName);
    }

    public Path options() {
        return directory.resolve("options.txt");
    }

    public Path model(String name) {
        return directory.resolve("serialised").resolve(name + ".ser");
    }

    /** Lines of a model's name, a threshold, the survival probability and its error. */
    public Path survivals() {
        return directory.resolve("serialised/survivals.csv");
    }

    public List<Command> commands() throws IOException {
        Path inputs = directory.resolve("inputs");
        List<Command> commands = new ArrayList<>();
        for (String line : Files.readAllLines(inputs.resolve("commands.txt"))) {
            if (!line.isBlank() && !line.startsWith("#")) {
                List<String> words = List.of(line.split(" +"));
                List<String> arguments = words.stream()
                        .skip(2)
                        .map(word -> Files.exists(inputs.resolve(word))
                                ? inputs.resolve(word).toString()
                                : word)
                        .toList();
                commands.add(new Command(
                        directory.resolve("outputs").resolve(words.get(0)), Integer.parseInt(words.get(1)), arguments));
            }
        }
        return commands;
    }
}
