package io.hubdrift.setting.input;

import io.hubdrift.file.ArcList;
import io.hubdrift.file.EdgeList;
import io.hubdrift.file.FileListener;
import io.hubdrift.graph.Snapshot;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** One edge list. */
public final class GraphOptions {
    @Parameters(paramLabel = "FILE", description = "Rows of source, target and perhaps a weight; - is stdin.")
    private Path file;

    @Mixin
    private FileOptions files;

    public Snapshot read(FileListener listener) {
        return EdgeList.read(file, files.settings(), listener);
    }

    public ArcList readArcs(FileListener listener) {
        return ArcList.read(file, files.settings(), listener);
    }
}
