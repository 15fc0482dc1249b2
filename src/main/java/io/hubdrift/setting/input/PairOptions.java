package io.hubdrift.setting.input;

import io.hubdrift.base.BadInputException;
import io.hubdrift.file.EdgeList;
import io.hubdrift.file.FileListener;
import io.hubdrift.graph.Snapshot;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Two edge lists. */
public final class PairOptions {
    @Parameters(
            index = "0",
            paramLabel = "BEFORE",
            description = "Rows of source, target and perhaps a weight; - is stdin.")
    private Path before;

    @Parameters(index = "1", paramLabel = "AFTER", description = "The same, for the later graph.")
    private Path after;

    @Mixin
    private FileOptions files;

    public Snapshot before(FileListener listener) {
        if (before.equals(after) && before.toString().equals("-")) {
            throw new BadInputException("only one of the two files can be standard input");
        }
        return EdgeList.read(before, files.settings(), listener);
    }

    public Snapshot after(FileListener listener) {
        return EdgeList.read(after, files.settings(), listener);
    }
}
