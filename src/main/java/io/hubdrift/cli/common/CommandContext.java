package io.hubdrift.cli.common;

import io.hubdrift.setting.SettingSources;
import picocli.CommandLine.Model.CommandSpec;

/** The terminal and the settings, which the top command gives to all the commands under it. */
public interface CommandContext {
    /** That of the top command above this one. */
    static CommandContext of(CommandSpec command) {
        return (CommandContext) command.root().userObject();
    }

    Terminal terminal();

    SettingSources settings();
}
