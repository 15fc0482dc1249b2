package io.hubdrift.cli.stream;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.cli.common.CommandException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.file.EventFile;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.summary.EventSummary;
import io.hubdrift.history.Applications;
import io.hubdrift.history.HistoryErasure;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.report.Report;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.input.FileOptions;
import io.hubdrift.setting.report.AlertOptions;
import io.hubdrift.setting.report.DetailOptions;
import io.hubdrift.setting.report.GroupOptions;
import io.hubdrift.setting.report.RankOptions;
import io.hubdrift.setting.report.WindowOptions;
import io.hubdrift.setting.service.HistoryOptions;
import io.hubdrift.setting.service.HttpOptions;
import io.hubdrift.setting.service.KafkaOptions;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.window.ExpectedWindows;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.ClosingRules;
import io.hubdrift.window.watermark.EventTimeSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hubdrift replay}, which prints the report of every window of a file. */
@Command(name = "replay", description = "Report on every window of a git repository, or a file of events.")
@HelpGroup(HelpGroup.Heading.MAIN_COMMANDS)
@HelpLead(
        examples = {
            "replay path/to/repository --window 1mo",
            "replay inbox.mbox --window 1w --serve",
            "replay papers.csv --via-field paper --members-field author --window 1y"
        },
        flags = {
            "--window",
            "--source-field",
            "--target-field",
            "--time-field",
            "--tie-kind",
            "--exclude",
            "--top",
            "--output",
            "--serve"
        })
public final class ReplayCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Git repositories, tables, JSON, mail, bibliographies or graph files; - is stdin.")
    private List<Path> paths;

    @Mixin
    private OutputOptions output;

    @Mixin
    private PrintedPeriod printed;

    @Mixin
    private WindowOptions windows;

    @Mixin
    private DetailOptions detail;

    @Mixin
    private RankOptions rank;

    @Mixin
    private AlertOptions alerts;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            converter = Converters.SmallCount.class,
            description = "Of the topics, with --through-kafka. Default: 4.")
    private int partitions = 4;

    @Option(
            names = "--serve",
            fallbackValue = SettingSources.ON,
            description = "Show the reports on a page too, until Ctrl-C.")
    private boolean serve;

    @Option(
            names = "--through-kafka",
            fallbackValue = SettingSources.ON,
            description = "Use the whole topology on a throwaway broker, as --serve does. The reports are the same.")
    private boolean throughKafka;

    @Mixin
    private HttpOptions http;

    @Mixin
    private HistoryOptions history;

    @Option(
            names = "--application-id",
            paramLabel = "NAME",
            converter = KafkaOptions.KafkaName.class,
            description = "For the rows at --history-url, which replace an earlier replay's. Default: replay.")
    private String applicationId = "replay";

    @Mixin
    private FileOptions files;

    @Mixin
    private GroupOptions groups;

    private long failed;

    @Override
    public void run() {
        FileSettings given = groups.applyTo(files.settings());
        ErasedIds erased = history.url().given().map(this::checkHistory).orElse(ErasedIds.NONE);
        EventFormat format = given.format().erasing(erased);
        FileSettings fileSettings = given.with(format);
        EventTimeSettings timeSettings = windows.timeSettings(format.time());
        Reporter reporter = new Reporter(rank.scoring(), detail.forStream());
        AlertSettings alertSettings = alerts.settings().knowing(format.people());
        ExpectedWindows expectedWindows = new ExpectedWindows(timeSettings.windows());
        ZoneId zone = timeSettings.steps().zone();
        try (MonitoringServer monitor = serve ? MonitoringServer.forAPerson(http, zone) : null;
                EventFile events =
                        EventFile.read(paths, fileSettings, Clock.systemUTC(), terminal(), expectedWindows::add)) {
            advise(events.summary(), timeSettings.steps());
            ExpectedReports due = new ExpectedReports(expectedWindows, timeSettings.steps(), format.people());
            if (due.isDone()) {
                return;
            }
            PipelineSettings settings = TemporaryCluster.settings(
                    applicationId,
                    partitions,
                    timeSettings.with(ClosingRules.DEFAULT.endingEarlyIn(expectedWindows.partialStep())),
                    format,
                    windows.maxTies(),
                    reporter,
                    alertSettings);
            if (monitor != null) {
                terminal().note("The page is at " + monitor.url());
            }
            Predicate<Report> isPrinted = printed.filter(expectedWindows, timeSettings.steps());
            BiConsumer<Report, Supplier<byte[]>> printer = (report, json) -> due.take(report, () -> {
                if (isPrinted.test(report)) {
                    output.print(report, json, zone, terminal());
                }
                failed += report.status() == Report.Status.FAILED ? 1 : 0;
            });
            if (throughKafka || monitor != null) {
                TemporaryCluster.run(settings, history, terminal(), monitor, temporary -> {
                    events.forEach(temporary::send, done -> terminal().progress("Sending", done));
                    temporary.send(SerializedMessage.of(expectedWindows.end()));
                    temporary.flush();
                    await(due, temporary, printer, monitor);
                });
            } else {
                LocalReplay.run(
                        settings,
                        history,
                        events,
                        expectedWindows.end(),
                        terminal(),
                        entry -> printer.accept(entry.report(), entry::json));
            }
        }
        if (failed > 0) {
            throw new CommandException("the ranking of " + Phrases.count(failed, "window") + " failed");
        }
    }

    /**
     * Fails before the work if the database is away, and keeps a replay from taking the place of a service. Gives those
     * who were erased from the rows that this replaces.
     */
    private ErasedIds checkHistory(DatabaseUrl url) {
        try (Database database = Database.creating(history.settings(url).url())) {
            new Applications(database).sourceOf(applicationId).ifPresent(source -> {
                if (!source.equals(Applications.REPLAY)) {
                    throw new BadInputException("the rows of '" + applicationId + "' in " + url
                            + " are a service's; give this replay another --application-id");
                }
                terminal()
                        .note("This replaces the rows of the earlier replay '" + applicationId + "' in " + url
                                + ". Another --application-id would keep both.");
            });
            return new HistoryErasure(database, applicationId).list();
        }
    }

    private void advise(EventSummary summary, TimeSteps steps) {
        if (windows.hasDefaultLength()) {
            summary.windowAdvice(steps::indexOf).ifPresent(terminal()::warn);
        }
        if (summary.hasEnds() && !windows.isCumulative()) {
            terminal()
                    .warn("its ties have ends, so each counts only in the window where it starts, and "
                            + "not if it ends there too; --cumulative keeps a tie from its start to its "
                            + "end, and --end-field - passes over the ends");
        }
    }

    /** Prints the reports as they come, and then stays if there is a page. */
    private void await(
            ExpectedReports due,
            TemporaryCluster temporary,
            BiConsumer<Report, Supplier<byte[]>> printer,
            @Nullable MonitoringServer monitor) {
        while (!due.isDone()) {
            terminal().progress("Ranking windows", due.shareDone());
            temporary.poll().forEach(report -> printer.accept(report, () -> ReportJson.write(report)));
        }
        temporary.awaitHistory();
        if (monitor != null) {
            monitor.endOfInput();
            terminal().note("Done. The page stays at " + monitor.url() + " until Ctrl-C.");
            temporary.stay();
        }
    }
}
