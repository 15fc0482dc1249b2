package io.hubdrift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class GroupedHelpTest {
    @ParameterizedTest
    @ValueSource(strings = {"demo", "replay", "compare", "run", "send"})
    void theShortHelpLeadsWithAnExampleAndBothFormsNameEveryFlag(String command) {
        String brief = Cli.run(command, "--help").success();
        String full = Cli.run("help", command).success();
        CommandSpec spec = new CommandLine(new Main(null, null))
                .getSubcommands()
                .get(command)
                .getCommandSpec();

        assertThat(brief)
                .containsSubsequence(
                        "For example:", "hubdrift " + command, "What most people need:", "The other settings");
        assertThat(brief.length()).isLessThan(full.length());
        for (OptionSpec option : spec.options()) {
            assertThat(List.of(brief, full)).allMatch(help -> option.hidden() || help.contains(option.longestName()));
        }
    }

    @Test
    void theMainCommandsComeFirst() {
        assertThat(Cli.run("--help").success())
                .containsSubsequence("Main commands:", "replay", "run", "Analysis:", "predict", "Research", "simulate");
    }
}
