package io.hubdrift.cli;

import io.hubdrift.file.ArcList;
import io.hubdrift.file.EdgeList;
import io.hubdrift.graph.Snapshot;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** One edge list. */
final class GraphOptions {
    @Parameters(paramLabel = "FILE", description = "Rows of source, target and perhaps a weight; - is stdin.")
    private Path file;

    @Mixin
    private FileOptions files;

    Snapshot read(Terminal terminal) {
        return EdgeList.read(file, files.settings(), terminal);
    }

    ArcList readArcs(Terminal terminal) {
        return ArcList.read(file, files.settings(), terminal);
    }
}
