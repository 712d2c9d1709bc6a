package org.aep4j.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.aep4j.Engine;
import org.aep4j.formats.output.Cell;
import org.aep4j.formats.output.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code aep info}: the version, and how the engine runs on this machine. */
@Command(name = "info", description = "Show the version, the JDK, the threads and the back end.")
final class InfoCommand implements Callable<Integer> {
    @Mixin
    EngineOptions engineOptions;

    @Mixin
    OutputOptions output;

    @Override
    public Integer call() throws IOException {
        output.check(List.of());
        List<Cell> facts = new ArrayList<>();
        try (Engine engine = engineOptions.open()) {
            facts.add(Cell.of("version", Main.version()));
            facts.add(Cell.of("jdk", Runtime.version().toString()));
            facts.add(Cell.of("threads", engine.threads()));
            facts.add(Cell.of("backend", engine.backendName()));
            engine.scalarReason().ifPresent(reason -> facts.add(Cell.of("reason", reason)));
        }
        output.write(out -> output.format().writeFacts(Row.of(facts), out));
        return ExitStatus.DONE;
    }
}
