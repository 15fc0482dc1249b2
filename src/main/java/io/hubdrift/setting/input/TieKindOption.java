package io.hubdrift.setting.input;

import io.hubdrift.base.TieKind;
import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.Option;

/** The {@code --tie-kind} flag. */
@HelpGroup(HelpGroup.Heading.FIELDS)
public final class TieKindOption {
    @Option(
            names = "--tie-kind",
            paramLabel = "KIND",
            description = "undirected (default); directed, from source to target; or mutual, which needs both ways.")
    private TieKind kind = TieKind.UNDIRECTED;

    public TieKind value() {
        return kind;
    }
}
