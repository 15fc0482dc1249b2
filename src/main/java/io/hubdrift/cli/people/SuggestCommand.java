package io.hubdrift.cli.people;

import io.hubdrift.base.Phrases;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.file.IdentityFiles;
import io.hubdrift.file.people.DraftTable;
import io.hubdrift.people.suggest.AliasFinder;
import io.hubdrift.people.suggest.DraftRow;
import io.hubdrift.setting.input.FileOptions;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hubdrift people suggest}, which prints a draft directory. */
@Command(name = "suggest", description = "Print a draft directory for --people, with likely aliases and bots.")
@HelpLead(
        examples = {"people suggest inbox.mbox > people.csv"},
        flags = {"--people"})
final class SuggestCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "Events as for replay, with or without times; lines of Name <address>; or a table of id and"
                    + " name. - is stdin.")
    private List<Path> paths;

    @Mixin
    private FileOptions input;

    @Override
    public void run() {
        List<DraftRow> rows = AliasFinder.suggest(
                IdentityFiles.read(paths, input.settingsWithRealIds(), Clock.systemUTC(), terminal()));
        terminal().print(DraftTable.csv(rows, terminal()::warn));
        long toCheck = rows.stream().filter(row -> !row.why().isEmpty()).count();
        terminal()
                .note("The draft has " + Phrases.count(toCheck, "row")
                        + " to check, at the top. Then give it to --people.");
    }
}
