package org.aep4j.cli;

import org.aep4j.Options;
import org.aep4j.formats.document.OptionValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that fix the work instead of the tolerance. */
final class DepthOptions {
    @Option(
            names = "--levels",
            paramLabel = "N",
            description =
                    "Run exactly N levels of AEP or GAEP; level 1 is the first cube. Default: as many as the tolerance needs.")
    @Nullable
    String levels;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "Run holton-novosyolov with exactly N nodes. Default: as few as the tolerance needs.")
    @Nullable
    String nodes;

    Options addTo(Options options) {
        Options withNodes = nodes == null ? options : options.withNodes(OptionValues.count("nodes", nodes));
        return levels == null ? withNodes : withNodes.withLevels(OptionValues.smallCount("levels", levels));
    }
}
