package io.hubdrift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class GroupedHelpTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "replay",
                "compare",
                "run",
                "send",
                "digest",
                "export",
                "predict",
                "crossrank",
                "status",
                "verdict",
                "reset"
            })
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
    void everyCommandWithManyFlagsLeadsWithAnExampleWhoseFlagsItHas() {
        assertThat(commands(new CommandLine(new Main(null, null)))
                        .filter(command -> command.options().size() > 15))
                .isNotEmpty()
                .allSatisfy(command -> {
                    String name = command.qualifiedName().replace("hubdrift ", "");
                    String help = Cli.run((name + " --help").split(" ")).success();

                    assertThat(help).containsSubsequence("For example:", "hubdrift " + name, "What most people need:");
                    assertThat(help.lines()
                                    .filter(line -> line.startsWith("  hubdrift "))
                                    .flatMap(line -> Stream.of(line.split(" ")))
                                    .filter(word -> word.startsWith("--")))
                            .allMatch(flag -> command.findOption(flag) != null);
                });
    }

    @Test
    void theMainCommandsComeFirst() {
        assertThat(Cli.run("--help").success())
                .containsSubsequence("Main commands:", "replay", "run", "Analysis:", "predict", "Research", "simulate");
    }

    private static Stream<CommandSpec> commands(CommandLine parent) {
        return parent.getSubcommands().values().stream()
                .flatMap(child -> Stream.concat(Stream.of(child.getCommandSpec()), commands(child)));
    }
}
