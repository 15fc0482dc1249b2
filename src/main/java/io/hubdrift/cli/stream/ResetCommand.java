package io.hubdrift.cli.stream;

import io.hubdrift.base.Phrases;
import io.hubdrift.cli.common.CommandException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.history.Applications;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.history.sql.HistoryException;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.service.HistoryUrlOption;
import io.hubdrift.streams.ApplicationReset;
import io.hubdrift.streams.task.InternalNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift reset}, which deletes an application's state, so that its next start reads the input again. */
@Command(
        name = "reset",
        description = {
            "Forget what a stopped service has read, so that it reads its input again.",
            "It takes the flags of run, shows what it will delete, and asks. The input is never touched."
        })
@HelpGroup(HelpGroup.Heading.SERVICE_COMMANDS)
@HelpLead(
        examples = {"reset --config hubdrift.properties"},
        flags = {"--config", "--yes", "--application-id", "--bootstrap-servers", "--data-dir"})
public final class ResetCommand extends Subcommand {
    @Option(names = "--yes", fallbackValue = SettingSources.ON, description = "Do not ask.")
    private boolean yes;

    @Mixin
    private ServiceOptions service;

    @Mixin
    private HistoryUrlOption historyUrl;

    @Override
    public void run() {
        try (StoppedService stopped = new StoppedService(service, settings(), terminal());
                Database history = history(stopped.history(historyUrl))) {
            reset(stopped.admin(), stopped.stores(), history);
        }
    }

    private static @Nullable Database history(Optional<DatabaseUrl> url) {
        try {
            return url.flatMap(Database::existing).orElse(null);
        } catch (HistoryException e) {
            throw new CommandException(
                    e.getMessage()
                            + ". Nothing was deleted; --history-url none leaves the history for the next"
                            + " start to clear",
                    e);
        }
    }

    private void reset(TopicAdmin admin, Path stores, @Nullable Database history) {
        String id = service.applicationId();
        ApplicationReset reset = new ApplicationReset(admin, id);
        List<String> topics = reset.topics();
        SortedSet<String> inputs = reset.inputs();
        long windows = history == null ? 0 : new Applications(history).windowCount(id);
        if (windows == 0 && topics.isEmpty() && inputs.isEmpty() && !Files.exists(stores)) {
            terminal().print("'" + id + "' has no stored state, so there is nothing to reset." + others(admin) + "\n");
            return;
        }
        StringBuilder plan = new StringBuilder("Resetting '" + id + "' deletes:\n");
        plan.append("  the consumer group ").append(id).append(", with its place in the input\n");
        topics.forEach(
                topic -> plan.append("  the internal topic ").append(topic).append('\n'));
        if (Files.exists(stores)) {
            plan.append("  the stores in ").append(stores).append('\n');
        }
        if (windows > 0) {
            plan.append("  its history in " + history + ", of " + Phrases.count(windows, "window") + "\n");
        }
        plan.append(
                "It keeps the input, the output topics, the mutes and verdicts, and what the webhook has been sent.\n");
        inputs.forEach(input -> plan.append(lostPart(admin, input)));
        terminal().print(plan.toString());
        if (!yes) {
            terminal().confirmDeletion();
        }
        reset.run();
        if (history != null) {
            new Applications(history).clear(id);
        }
        FileUtils.deleteQuietly(stores.toFile()); // Whatever is left, the next start knows to be stale.
        terminal().print("Done. The next 'hubdrift run' reads the input from its start.\n");
    }

    private static String lostPart(TopicAdmin admin, String input) {
        long deleted = admin.startOffsets(input).values().stream()
                .mapToLong(Long::longValue)
                .sum();
        return deleted == 0
                ? ""
                : "Warning: Kafka has already deleted the first " + Phrases.count(deleted, "offset") + " of " + input
                        + ". Their events cannot be read again, and the new reports will lack them.\n";
    }

    /** Names the applications that a mistyped id may have meant. */
    private static String others(TopicAdmin admin) {
        String suffix = InternalNames.changelog("", InternalNames.WINDOWS);
        String ids = admin.names().stream()
                .filter(topic -> topic.endsWith(suffix))
                .map(topic -> topic.substring(0, topic.length() - suffix.length()))
                .sorted()
                .collect(Collectors.joining(", "));
        return ids.isEmpty() ? "" : " There is state for --application-id " + ids + ".";
    }
}
