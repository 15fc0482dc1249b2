package io.hubdrift.cli.stream;

import io.hubdrift.setting.service.ClusterOptions;
import io.hubdrift.setting.service.KafkaOptions;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags that tell {@code reset} and {@code rejected} where a service's state is. */
public final class ServiceOptions {
    @Option(
            names = "--application-id",
            paramLabel = "NAME",
            converter = KafkaOptions.KafkaName.class,
            description = "That of the service. Default: hubdrift.")
    private @Nullable String applicationId;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "That of the service. Default: hubdrift-data.")
    private @Nullable Path dataDir;

    @Mixin
    private ClusterOptions cluster;

    /**
     * Lets these commands take every flag of {@code run} and pass over those that they have no use for, so that a user
     * need only change one word of a command line.
     */
    public static void acceptFlagsOfRun(CommandSpec root, String... commands) {
        for (String name : commands) {
            CommandSpec command = subcommand(root, name);
            for (OptionSpec option : subcommand(root, "run").options()) {
                if (command.findOption(option.longestName()) == null) {
                    command.addOption(OptionSpec.builder(option.longestName())
                            .type(option.arity().max() == 0 ? boolean.class : String[].class)
                            .hidden(true)
                            .build());
                }
            }
        }
    }

    private static CommandSpec subcommand(CommandSpec root, String name) {
        return Objects.requireNonNull(root.subcommands().get(name)).getCommandSpec();
    }

    String applicationId() {
        return applicationId == null ? RunCommand.DEFAULT_APPLICATION_ID : applicationId;
    }

    boolean hasApplicationId() {
        return applicationId != null;
    }

    Path dataDir() {
        return dataDir == null ? RunCommand.DEFAULT_DATA_DIR : dataDir;
    }

    boolean hasDataDir() {
        return dataDir != null;
    }

    ClusterOptions cluster() {
        return cluster;
    }
}
