package io.hubdrift.cli.analyze;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.MemoryBudget;
import io.hubdrift.base.Phrases;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.file.EdgeListFile;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.PeopleNames;
import io.hubdrift.history.read.TieArchive;
import io.hubdrift.history.sql.Database;
import io.hubdrift.people.People;
import io.hubdrift.report.GroupReporter;
import io.hubdrift.report.PeriodSource;
import io.hubdrift.report.Report;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.SnapshotLimit;
import io.hubdrift.report.WindowResult;
import io.hubdrift.report.render.NamedJson;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.input.FileOptions;
import io.hubdrift.setting.report.GroupOptions;
import io.hubdrift.setting.report.ReportOptions;
import io.hubdrift.setting.report.WindowOptions;
import io.hubdrift.setting.service.HistoryLocation;
import io.hubdrift.window.TimePeriod;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code hubdrift compare}, which prints one report: for two edge lists, or for two periods of a file or of the
 * history.
 */
@Command(name = "compare", description = "Rank the change between two edge lists, or two periods. Needs no Kafka.")
@HelpGroup(HelpGroup.Heading.MAIN_COMMANDS)
@HelpLead(
        examples = {
            "compare before.csv after.csv",
            "compare mail.csv --before 2001-01..2001-03 --after 2001-04..2001-06",
            "compare --data-dir hubdrift-data --before 2025 --after 2026"
        },
        flags = {"--before", "--after", "--top", "--tie-kind", "--lambda", "--betweenness", "--output"})
public final class CompareCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description = "Two edge lists, with rows of source, target and perhaps a weight; - is stdin. With"
                    + " --before, files of events, or none for the history.")
    private List<Path> paths = List.of();

    @Option(
            names = "--before",
            paramLabel = "PERIOD",
            description = "Such as 2001, 2001-05, 2001-05-14, or 2001-05..2001-07.")
    private @Nullable String before;

    @Option(names = "--after", paramLabel = "PERIOD", description = "The period to compare with that one.")
    private @Nullable String after;

    @Option(names = "--graph", paramLabel = "NAME", description = "Whose periods, if there are several graphs.")
    private @Nullable String graph;

    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOptions report;

    @Mixin
    private WindowOptions windows;

    @Mixin
    private HistoryLocation history;

    @Mixin
    private FileOptions files;

    @Mixin
    private GroupOptions groups;

    @Override
    public void run() {
        FileSettings settings = groups.applyTo(files.settings());
        People people = settings.format().people();
        SnapshotLimit limit = new SnapshotLimit(
                MemoryBudget.OF_THIS_PROCESS.rankingBytes() / 2,
                report.reporter().settings(),
                "give a larger one with JAVA_OPTS=-Xmx, or a shorter period");
        if (before == null && after == null && paths.size() == 2) {
            List<Snapshot> graphs = EdgeListFile.readBoth(paths.get(0), paths.get(1), settings, terminal());
            compare(Reporter.ReportSubject.TIMELESS, graphs, people, null, ZoneOffset.UTC);
        } else if (before == null || after == null) {
            String surplus = before == null && after == null && paths.size() > 2
                    ? "unexpected argument '" + paths.get(2) + "': "
                    : "";
            throw new BadInputException(surplus
                    + "give two edge lists, BEFORE and AFTER; or both --before and --after, for two periods of a"
                    + " file of events or of the history");
        } else if (paths.isEmpty()) {
            try (Database database = history.open()) {
                ApplicationHistory application = history.application(database);
                PeopleNames names = new PeopleNames(application);
                comparePeriods(
                        new TieArchive(HistoryLocation.graph(application, graph), limit),
                        people,
                        id -> names.labelsOf(Set.of(id)).get(id));
            }
        } else {
            try (FilePeriods file = new FilePeriods(
                    paths,
                    settings,
                    graph,
                    windows.timeSettings(settings.format().time()).windows(),
                    limit,
                    terminal())) {
                comparePeriods(file, people, file::nameOf);
            }
        }
    }

    private void comparePeriods(PeriodSource source, People people, Function<String, @Nullable String> names) {
        TimePeriod earlier = source.period("--before", Objects.requireNonNull(before));
        TimePeriod later = source.period("--after", Objects.requireNonNull(after));
        if (later.endMs() < earlier.endMs()) {
            terminal().warn("--after ends before --before does, so those who emerged in time are listed as fading");
        }
        PeriodSource.PeriodSnapshot was = source.filled(earlier);
        PeriodSource.PeriodSnapshot is = source.filled(later);
        int ties = Math.max(was.ties().arcs().tieCount(), is.ties().arcs().tieCount());
        if (ties > windows.maxTies()) {
            throw new BadInputException("a period has " + Phrases.count(ties, "tie")
                    + ", which is more than --max-ties; give a larger one, or a shorter period");
        }
        if (people.privacy().pseudonyms() != null
                && !Stream.of(was, is)
                        .flatMap(period -> period.ties().ids().stream())
                        .allMatch(id -> people.privacy().nodeOf(id).equals(id))) {
            throw new BadInputException(
                    "the history was not made with this --pseudonym-key; leave the key out to read it");
        }
        compare(
                new Reporter.ReportSubject(source.graph(), was.extent(), is.extent(), false),
                List.of(was.ties(), is.ties()),
                people,
                names,
                source.zone());
    }

    private void compare(
            Reporter.ReportSubject subject,
            List<Snapshot> graphs,
            People people,
            @Nullable Function<String, @Nullable String> names,
            ZoneId zone) {
        NamedJson.LabelSource labels = NamedJson.LabelSource.of(
                id -> Optional.ofNullable(people.published().labelOf(id))
                        .orElseGet(() -> names == null ? null : names.apply(id)));
        UnaryOperator<Report> named = names == null && people.published().isEmpty()
                ? UnaryOperator.identity()
                : ranked -> NamedJson.named(ranked, labels);
        Reporter reporter = report.reporter();
        if (!people.privacy().groupsOnly()) {
            Report ranked = reporter.report(
                    subject, graphs.get(0), graphs.get(1), done -> terminal().progress("Ranking", done));
            output.print(named.apply(ranked), zone, terminal());
        }
        for (String attribute : people.groupBy()) {
            WindowResult ranked = new GroupReporter(people, attribute)
                    .result(
                            subject,
                            graphs.get(0),
                            graphs.get(1),
                            (was, is) -> new WindowResult(
                                    reporter.report(subject.groupedBy(attribute), was, is, done -> {}), null));
            output.print(named.apply(ranked.report()), zone, terminal());
        }
    }
}
