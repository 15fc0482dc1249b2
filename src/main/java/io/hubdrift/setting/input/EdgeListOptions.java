package io.hubdrift.setting.input;

import io.hubdrift.base.TieKind;
import io.hubdrift.file.EdgeListFile;
import io.hubdrift.file.FileProgressListener;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.setting.HelpGroup;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The argument and flags of a command that reads one edge list. */
@HelpGroup(HelpGroup.Heading.FILES)
public final class EdgeListOptions {
    @Parameters(paramLabel = "FILE", description = "Rows of source, target and perhaps a weight; - is stdin.")
    private Path file;

    @Mixin
    private FileOptions files;

    public TieKind tieKind() {
        return files.settings().format().tieKind();
    }

    public Snapshot read(FileProgressListener listener) {
        return EdgeListFile.read(file, files.settings(), listener);
    }

    public Snapshot readArcs(FileProgressListener listener) {
        return EdgeListFile.read(file, files.settings().with(TieKind.DIRECTED), listener);
    }
}
