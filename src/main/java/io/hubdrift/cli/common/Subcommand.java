package io.hubdrift.cli.common;

import io.hubdrift.setting.SettingSources;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The base class of a command, with the flags that all of them have. {@link SettingSources} and {@code Main} read its
 * options by name.
 */
@Command(
        abbreviateSynopsis = true,
        sortOptions = false,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        optionListHeading = "%n")
public abstract class Subcommand implements Runnable {
    private static final int LAST = 1000;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--config",
            order = LAST,
            paramLabel = "FILE",
            description = "A properties file of settings, named as their flags are. HUBDRIFT_<NAME> overrides it.")
    @Nullable
    Path config;

    @Option(
            names = "--verbose",
            fallbackValue = SettingSources.ON,
            order = LAST + 1,
            description = "Show Kafka's logs, and stack traces.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            order = LAST + 2,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    protected Terminal terminal() {
        return CommandContext.of(spec).terminal();
    }

    protected SettingSources settings() {
        return CommandContext.of(spec).settings();
    }
}
