package io.hubdrift.cli.stream;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.TerminalText;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.history.Applications;
import io.hubdrift.history.HistoryErasure;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.people.People;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.input.EventOptions;
import io.hubdrift.setting.service.HistoryUrlOption;
import io.hubdrift.setting.service.InputTopicOption;
import io.hubdrift.setting.service.OutputTopicOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hubdrift erase}, which takes one person out of a service's state and history, and keeps them out. */
@Command(
        name = "erase",
        description = {
            "Erase a person from a stopped service, or from a history, and ignore their events from now on.",
            "It takes the flags of run, or a --history-url alone. It shows what it will do, and asks."
        })
@HelpGroup(HelpGroup.Heading.SERVICE_COMMANDS)
@HelpLead(
        examples = {
            "erase ana@example.org --config hubdrift.properties",
            "erase ana@example.org --history-url jdbc:sqlite:history.db"
        },
        flags = {"--yes", "--force", "--data-dir", "--bootstrap-servers", "--history-url", "--people", "--config"})
public final class EraseCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The person's id, one of their aliases, or their pseudonym.")
    private String id;

    @Option(names = "--yes", fallbackValue = SettingSources.ON, description = "Do not ask.")
    private boolean yes;

    @Option(
            names = "--force",
            fallbackValue = SettingSources.ON,
            description = "Put the id on the list of the erased even if nobody has it yet.")
    private boolean force;

    @Mixin
    private ServiceOptions options;

    @Mixin
    private InputTopicOption input;

    @Mixin
    private OutputTopicOptions outputs;

    @Mixin
    private HistoryUrlOption historyUrl;

    @Mixin
    private EventOptions events;

    @Override
    public void run() {
        People people = events.format().people();
        try (StoppedService service = isForHistoryAlone() ? null : new StoppedService(options, settings(), terminal());
                Database database = open(service == null ? historyUrl.given() : service.history(historyUrl))) {
            if (service == null && database == null) {
                throw new BadInputException("there is no history in " + historyUrl.orIn(options.dataDir()));
            }
            List<ErasureTarget> targets = new ArrayList<>();
            if (service != null) {
                targets.add(new ServiceTarget(service, people.privacy(), outputs.after(input.topics())));
            }
            if (database != null) {
                (service != null || options.hasApplicationId()
                                ? Set.of(options.applicationId())
                                : HistoryErasure.applicationsIn(database))
                        .forEach(application -> targets.add(new HistoryTarget(database, application, service == null)));
            }
            erase(ErasedPerson.of(id, people, targets), targets, service != null);
        }
    }

    private void erase(ErasedPerson person, List<ErasureTarget> all, boolean areOneApplication) {
        terminal().status("Looking for the person...");
        // Another application may have given the same id to somebody else, so only those that know it are changed.
        List<ErasureTarget> knowing =
                force ? all : all.stream().filter(each -> each.knows(person)).toList();
        List<ErasureTarget> targets =
                areOneApplication && (person.isInDirectory() || !knowing.isEmpty()) ? all : knowing;
        if (targets.isEmpty()) {
            throw new BadInputException(
                    BadRecordException.quote(id) + " is unknown, so nothing was erased. Check its spelling, and"
                            + " give the service's --people and --pseudonym-key."
                            + " --force keeps out someone who has yet to appear");
        }
        terminal()
                .print(TerminalText.visible("Erasing " + person) + ":\n" + linesOf(targets, each -> each.plan(person))
                        + "Other people's past scores stay. This cannot be undone.\n");
        if (!yes) {
            terminal().confirmDeletion();
        }
        terminal().status("Erasing. If this is cut short, run it again...");
        targets.forEach(each -> each.erase(person));
        targets.forEach(each -> each.complete(person));
        terminal()
                .print("Done. These may still hold the id:\n" + linesOf(targets, ErasureTarget::remains)
                        + "  your backups, logs, input files and --people files,"
                        + " and the messages that the webhook has sent\n");
    }

    /** A broker in the usual place may have nothing to do with the history that was named. */
    private boolean isForHistoryAlone() {
        if (historyUrl.given().isEmpty()
                || options.cluster().bootstrapServers(settings()).isPresent()) {
            return false;
        }
        if (options.hasDataDir() || !DataDirectory.hasBroker(options.dataDir())) {
            return !options.hasDataDir();
        }
        try (Database database = open(historyUrl.given())) {
            return !historyUrl.given().orElseThrow().isInMemory()
                    && (database == null || !new Applications(database).isService(options.applicationId()));
        }
    }

    /** An older schema is brought up to date, as it has no place for the list. */
    private static @Nullable Database open(Optional<DatabaseUrl> url) {
        Optional<Database> found = url.flatMap(Database::existing);
        found.ifPresent(Database::close);
        return found.map(database -> Database.creating(database.url())).orElse(null);
    }

    private static String linesOf(List<ErasureTarget> targets, Function<ErasureTarget, List<String>> lines) {
        return targets.stream()
                .map(lines)
                .flatMap(List::stream)
                .distinct()
                .map(line -> "  " + line + "\n")
                .collect(Collectors.joining());
    }
}
