package io.hubdrift.cli;

import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.file.EventFile;
import io.hubdrift.file.FileSettings;
import io.hubdrift.report.Report;
import io.hubdrift.streams.PipelineSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends a file through the topology, and prints every report. */
@Command(name = "replay", description = "Rank every window of a file of events, on a throwaway broker.")
final class ReplayCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A table or JSON, plain or gzip; - is stdin.")
    private Path file;

    @Mixin
    private OutputOptions output;

    @Mixin
    private WindowOptions windows;

    @Mixin
    private RankOptions rank;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            converter = Converters.Few.class,
            description = "Of the topics. Default: 4.")
    private int partitions = 4;

    @Mixin
    private FileOptions files;

    @Override
    public void run() {
        FileSettings fileSettings = files.settings();
        PipelineSettings settings = Sandbox.settings(
                partitions,
                windows.timeRules(),
                fileSettings.limits(),
                windows.maxTies(),
                rank.streamReporter(RankOptions.USUAL_TOP));
        List<Message> messages = EventFile.read(file, fileSettings, Clock.systemUTC(), terminal());
        terminal().note(summary(messages));
        DueReports due = new DueReports(messages, settings.timeRules().windows());
        if (due.isDone()) {
            return;
        }
        Sandbox.run(settings, terminal(), sandbox -> {
            sandbox.send(messages);
            sandbox.send(List.of(due.end()));
            while (!due.isDone()) {
                terminal().progress("Ranking windows", due.shareDone());
                for (Report report : sandbox.poll()) {
                    due.take(report).forEach(inTurn -> output.print(inTurn, terminal()));
                }
            }
        });
    }

    private static String summary(List<Message> messages) {
        List<Event> events = messages.stream()
                .filter(Event.class::isInstance)
                .map(Event.class::cast)
                .toList();
        long ignored = events.stream().filter(Event::tiesNothing).count();
        return String.format(
                Locale.ROOT,
                "%,d event%s from %s to %s%s",
                events.size(),
                events.size() == 1 ? "" : "s",
                Instant.ofEpochMilli(events.get(0).timeMs()),
                Instant.ofEpochMilli(events.get(events.size() - 1).timeMs()),
                ignored == 0
                        ? ""
                        : String.format(
                                Locale.ROOT, "; %,d ignored (self loops, groups of one, zero weights)", ignored));
    }
}
