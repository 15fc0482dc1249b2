package io.hubdrift.cli;

import io.hubdrift.cli.common.CommandContext;
import io.hubdrift.cli.common.CommandGroup;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code hubdrift completion}, which prints a completion script for the shell. */
@Command(name = "completion", description = "Print completion for bash and zsh: source <(hubdrift completion)")
final class CompletionCommand extends CommandGroup implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        CommandContext.of(spec)
                .terminal()
                .print(AutoComplete.bash("hubdrift", spec.root().commandLine()));
    }
}
