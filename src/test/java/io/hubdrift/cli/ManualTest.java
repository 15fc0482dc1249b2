package io.hubdrift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.status.Problem;
import io.hubdrift.testing.ExternalTool;
import io.hubdrift.testing.TestBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the manual against the code. With -Dhubdrift.write=true, it writes the reference of settings first. */
class ManualTest {
    private static final Path REFERENCE = Path.of("docs/settings.md");
    private static final String GENERATED = "<!-- The rest is written by ManualTest. -->\n";

    private final CommandSpec root = new CommandLine(new Main(null, new SettingSources(Map.of()))).getCommandSpec();

    @Test
    void theReferenceHasEverySettingAsTheCodeDescribesIt() throws IOException {
        String found = Files.readString(REFERENCE);
        String expected = found.substring(0, found.indexOf(GENERATED)) + GENERATED + reference();
        if (Boolean.getBoolean("hubdrift.write")) {
            Files.writeString(REFERENCE, expected);
        }

        assertThat(Files.readString(REFERENCE)).isEqualTo(expected);
    }

    /** The first file has the flags up to 1.1.0, and each later one those that its release added. */
    @ParameterizedTest
    @ValueSource(strings = {"flags.txt", "flags-1.2.0.txt"})
    void everyReleasedFlagIsStillThere(String file) throws IOException {
        Path released = Path.of("src/test/resources/released", file);
        List<String> flags = commands(root)
                .flatMap(command -> options(command).map(option -> name(command) + " " + option.longestName()))
                .toList();

        assertThat(flags).containsAll(Files.readAllLines(released));
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        for (Path page : pages()) {
            for (MatchResult link : Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));

                assertThat(target).as(page + ": " + link.group()).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line ->
                                            line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-')))
                            .as(page + ": " + link.group())
                            .anyMatch(link.group(2)::equalsIgnoreCase);
                }
            }
        }
    }

    @Test
    void everyCommandLineOfTheManualHasOnlyFlagsOfItsCommand() throws IOException {
        StringBuilder manual = new StringBuilder();
        for (Path page : pages()) {
            manual.append(Files.readString(page).replace("\\\n", " "));
        }

        assertThat(commands(root))
                .allSatisfy(command -> assertThat(Pattern.compile("hubdrift " + name(command) + " [^`#|\n]*")
                                .matcher(manual)
                                .results()
                                .flatMap(line -> Stream.of(line.group().split(" ")))
                                .filter(word -> word.startsWith("--")))
                        .as(name(command))
                        .allMatch(flag -> command.findOption(flag) != null));
    }

    @Test
    void everyPageThatTheCodeNamesIsThere() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Pattern.compile("docs/[\\w-]+\\.md")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(page -> assertThat(Path.of(page.group()))
                                .as(file.toString())
                                .exists());
            }
        }
    }

    @Test
    void theIndexHasEveryPageAndTroubleshootingEveryProblem() throws IOException {
        String index = Files.readString(Path.of("docs/README.md"));
        assertThat(pages())
                .filteredOn(page -> page.startsWith("docs") && !page.endsWith("README.md"))
                .allMatch(page -> index.contains("(" + page.getFileName()));
        List<String> lines = Files.readAllLines(Path.of("docs/troubleshooting.md"));
        assertThat(Problem.Code.values()).allMatch(code -> lines.contains("### `" + code + "`"));
    }

    @Test
    void theKubernetesExampleSetsOnlyWhatRunReads() throws IOException {
        CommandSpec run = root.subcommands().get("run").getCommandSpec();
        assertThat(Pattern.compile("HUBDRIFT_(?!KAFKA_)(\\w+)")
                        .matcher(Files.readString(Path.of("examples/kubernetes/hubdrift.yaml")))
                        .results()
                        .map(variable -> "--"
                                + variable.group(1).toLowerCase(Locale.ROOT).replace('_', '-')))
                .isNotEmpty()
                .allMatch(flag -> run.findOption(flag) != null);
    }

    @Test
    void bashCompletesACommandAndItsFlags() throws IOException {
        Path script = Files.writeString(
                TestBroker.scratchFolder().resolve("script"),
                Cli.run("completion").success());
        String ask = "source %s; COMP_WORDS=(hubdrift replay --wi); COMP_CWORD=2; COMP_LINE=${COMP_WORDS[*]};"
                + " _complete_hubdrift; echo ${COMPREPLY[*]}";

        assertThat(ExternalTool.run(ExternalTool.require("bash").toString(), "-c", ask.formatted(script)))
                .isEqualTo("--window --window-origin\n");
    }

    /** Settings that the same commands take stand together. */
    private String reference() {
        Map<String, List<String>> takers = new LinkedHashMap<>();
        commands(root)
                .forEach(command -> options(command)
                        .forEach(option -> takers.computeIfAbsent(row(option), first -> new ArrayList<>())
                                .add(name(command))));
        Map<List<String>, List<String>> groups = takers.keySet().stream()
                .collect(Collectors.groupingBy(takers::get, LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> "\nOf `" + String.join("`, `", group.getKey()) + "`:\n\n| Flag | Meaning |\n|---|---|\n"
                        + String.join("", group.getValue()))
                .collect(Collectors.joining());
    }

    private static String row(OptionSpec option) {
        String value =
                option.arity().max() == 0 ? "" : " " + option.paramLabel().replace("|", "\\|");
        return "| `" + option.longestName() + value + "` | " + String.join(" ", option.description()) + " |\n";
    }

    private static Stream<CommandSpec> commands(CommandSpec parent) {
        Stream<CommandSpec> children = parent.subcommands().values().stream().map(CommandLine::getCommandSpec);
        return parent.userObject() instanceof Subcommand ? Stream.of(parent) : children.flatMap(ManualTest::commands);
    }

    private static Stream<OptionSpec> options(CommandSpec command) {
        return command.options().stream().filter(option -> !option.longestName().matches("--(help|verbose|config)"));
    }

    private static String name(CommandSpec command) {
        return command.qualifiedName().replace("hubdrift ", "");
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("./README.md"), Path.of("./CONTRIBUTING.md"), Path.of("./CHANGELOG.md")),
                            docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }
}
