package io.hubdrift.cli;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.TerminalText;
import io.hubdrift.cli.analyze.AnalyzeCommand;
import io.hubdrift.cli.analyze.CoexpressionCommand;
import io.hubdrift.cli.analyze.CompareCommand;
import io.hubdrift.cli.analyze.CrossQueryCommand;
import io.hubdrift.cli.analyze.CrossRankCommand;
import io.hubdrift.cli.analyze.PredictCommand;
import io.hubdrift.cli.common.CommandContext;
import io.hubdrift.cli.common.CommandException;
import io.hubdrift.cli.common.StopSignal;
import io.hubdrift.cli.common.Terminal;
import io.hubdrift.cli.lab.EvaluateCommand;
import io.hubdrift.cli.lab.SimulateCommand;
import io.hubdrift.cli.people.PeopleCommand;
import io.hubdrift.cli.remote.MuteCommand;
import io.hubdrift.cli.remote.StatusCommand;
import io.hubdrift.cli.remote.VerdictCommand;
import io.hubdrift.cli.stream.DemoCommand;
import io.hubdrift.cli.stream.DigestCommand;
import io.hubdrift.cli.stream.EraseCommand;
import io.hubdrift.cli.stream.ExportCommand;
import io.hubdrift.cli.stream.RejectedCommand;
import io.hubdrift.cli.stream.ReplayCommand;
import io.hubdrift.cli.stream.ResetCommand;
import io.hubdrift.cli.stream.RunCommand;
import io.hubdrift.cli.stream.SendCommand;
import io.hubdrift.cli.stream.ServiceOptions;
import io.hubdrift.client.ClusterException;
import io.hubdrift.history.sql.HistoryException;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.Suggestions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code hubdrift} command. It exits with 0 on success, 2 for bad usage or input, and 1 otherwise. */
@Command(
        name = "hubdrift",
        mixinStandardHelpOptions = true,
        description = {
            "Watches a graph change, and says who is behind the change.",
            "",
            "For example:",
            "  hubdrift demo --once",
            "  hubdrift replay path/to/repository --window 1mo",
            ""
        },
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "",
        footer = "%n'hubdrift COMMAND --help' shows how to use a command.",
        subcommands = {
            DemoCommand.class,
            ReplayCommand.class,
            CompareCommand.class,
            RunCommand.class,
            SendCommand.class,
            StatusCommand.class,
            MuteCommand.class,
            VerdictCommand.class,
            RejectedCommand.class,
            ExportCommand.class,
            DigestCommand.class,
            ResetCommand.class,
            EraseCommand.class,
            AnalyzeCommand.class,
            PeopleCommand.class,
            PredictCommand.class,
            CrossRankCommand.class,
            CrossQueryCommand.class,
            CoexpressionCommand.class,
            SimulateCommand.class,
            EvaluateCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Main implements CommandContext {
    private final Terminal terminal;
    private final SettingSources settings;

    Main(Terminal terminal, SettingSources settings) {
        this.terminal = terminal;
        this.settings = settings;
    }

    public static void main(String[] args) {
        // A thread that dies of an Error leaves a process that looks alive and does nothing. The state survives a halt.
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            if (e instanceof LinkageError && StopSignal.hasCome()) {
                return;
            }
            try {
                System.err.println("hubdrift: " + thread.getName() + " died of " + e);
            } finally {
                if (e instanceof Error) {
                    Runtime.getRuntime().halt(ExitCode.SOFTWARE);
                }
            }
        });
        System.exit(execute(args, System.getenv(), Terminal.system(System.getenv()), true));
    }

    /** Runs a command. Only the process's own {@code main} should take over logging. */
    static int execute(String[] args, Map<String, String> environment, Terminal terminal, boolean ownsLogging) {
        Main main = new Main(terminal, new SettingSources(environment));
        Optional<CommandSpec> alone = main.withOnlyTheCommandOf(args);
        CommandLine line = (alone.isPresent() ? new CommandLine(alone.get()) : new CommandLine(main))
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(Math.max(80, terminal.width()))
                .setUsageHelpLongOptionsMaxWidth(30)
                .setDefaultValueProvider(main.settings)
                .setParameterExceptionHandler((e, given) -> main.explain(e))
                .setExecutionExceptionHandler((e, command, parsed) -> main.explain(e, isVerbose(command)))
                .setExecutionStrategy(parsed -> main.run(parsed, ownsLogging));
        if (alone.isEmpty()) {
            ServiceOptions.acceptFlagsOfRun(line.getCommandSpec(), "reset", "rejected", "erase");
        }
        Converters.register(line);
        GroupedHelp.install(line);
        line.getCommandSpec()
                .version("Hubdrift "
                        + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        try {
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            return main.fail(ExitCode.SOFTWARE, "out of memory; give Java more, as in JAVA_OPTS=-Xmx8g");
        } finally {
            terminal.close();
        }
    }

    @Override
    public Terminal terminal() {
        return terminal;
    }

    @Override
    public SettingSources settings() {
        return settings;
    }

    /** Reading the flags of every command takes half a second, which the short commands are spared. */
    private Optional<CommandSpec> withOnlyTheCommandOf(String[] args) {
        return Stream.of(
                        ReplayCommand.class,
                        CompareCommand.class,
                        SendCommand.class,
                        StatusCommand.class,
                        MuteCommand.class,
                        VerdictCommand.class)
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .findFirst()
                .map(command -> CommandSpec.wrapWithoutInspection(this)
                        .name("hubdrift")
                        .addSubcommand(args[0], new CommandLine(command)));
    }

    private int run(ParseResult parsed, boolean ownsLogging) {
        if (!parsed.hasSubcommand() && !parsed.isUsageHelpRequested() && !parsed.isVersionHelpRequested()) {
            parsed.commandSpec().commandLine().usage(terminal.err());
            return ExitCode.USAGE;
        }
        if (ownsLogging) {
            List<CommandLine> commands = parsed.asCommandLineList();
            LogConfig.configure(isVerbose(commands.get(commands.size() - 1)));
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static boolean isVerbose(CommandLine command) {
        CommandLine.Model.OptionSpec verbose = command.getCommandSpec().findOption("--verbose");
        return verbose != null && Boolean.TRUE.equals(verbose.getValue());
    }

    private int explain(ParameterException e) {
        String help = " (see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help')";
        if (e instanceof UnmatchedArgumentException unmatched) {
            return fail(ExitCode.USAGE, Suggestions.forUnmatched(unmatched) + help);
        }
        return fail(ExitCode.USAGE, e.getMessage() + settings.originOf(e.getArgSpec()) + help);
    }

    private int explain(Exception e, boolean isVerbose) {
        if (e instanceof CancellationException) {
            return ExitCode.OK; // Asked to stop, or nobody is reading any more.
        }
        if (isVerbose) {
            e.printStackTrace(terminal.err());
        }
        if (e instanceof BadInputException || e instanceof ConfigException || e.getCause() instanceof ConfigException) {
            return fail(ExitCode.USAGE, String.valueOf(e.getMessage()));
        }
        boolean isPlain = e instanceof ClusterException
                || e instanceof CommandException
                || e instanceof HistoryException
                || e instanceof ArithmeticException;
        return fail(ExitCode.SOFTWARE, isPlain ? String.valueOf(e.getMessage()) : e + " (--verbose shows more)");
    }

    private int fail(int exitCode, String message) {
        terminal.note("hubdrift: " + TerminalText.visible(message));
        return exitCode;
    }
}
