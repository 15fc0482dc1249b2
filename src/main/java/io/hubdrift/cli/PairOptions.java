package io.hubdrift.cli;

import io.hubdrift.event.BadInputException;
import io.hubdrift.file.EdgeList;
import io.hubdrift.graph.Snapshot;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Two edge lists. */
final class PairOptions {
    @Parameters(
            index = "0",
            paramLabel = "BEFORE",
            description = "Rows of source, target and perhaps a weight; - is stdin.")
    private Path before;

    @Parameters(index = "1", paramLabel = "AFTER", description = "The same, for the later graph.")
    private Path after;

    @Mixin
    private FileOptions files;

    Snapshot before(Terminal terminal) {
        if (before.equals(after) && before.toString().equals("-")) {
            throw new BadInputException("only one of the two files can be standard input");
        }
        return EdgeList.read(before, files.settings(), terminal);
    }

    Snapshot after(Terminal terminal) {
        return EdgeList.read(after, files.settings(), terminal);
    }
}
