package io.hubdrift.cli.stream;

import io.hubdrift.assemble.Assembler;
import io.hubdrift.assemble.OrderedFeed;
import io.hubdrift.assemble.RankingPool;
import io.hubdrift.assemble.WindowRanker;
import io.hubdrift.base.MemoryBudget;
import io.hubdrift.cli.common.StopSignal;
import io.hubdrift.cli.common.Terminal;
import io.hubdrift.event.Watermark;
import io.hubdrift.event.decode.MessageDecoder;
import io.hubdrift.file.EventFile;
import io.hubdrift.history.Applications;
import io.hubdrift.history.ArchiveRules;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.history.HistoryStore;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.report.Report;
import io.hubdrift.report.WindowResult;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.scores.HistoryLimits;
import io.hubdrift.setting.service.HistoryOptions;
import io.hubdrift.store.SpillingStore;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.ScoresTopic;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Replays a file in this process, without a broker. Nothing of it is left afterwards, but for a history that was asked
 * for.
 */
final class LocalReplay {
    private LocalReplay() {}

    /** Hands each report to the reader, in window order for each graph. */
    static void run(
            PipelineSettings settings,
            HistoryOptions options,
            EventFile events,
            Watermark end,
            Terminal terminal,
            Consumer<HistoryEntry> reader) {
        DatabaseUrl url =
                options.url().given().filter(given -> !given.isInMemory()).orElse(null);
        try (StopSignal stop = new StopSignal();
                DataDirectory data = DataDirectory.temporary();
                Database database = url == null ? null : Database.creating(url);
                SpillingStore store = new SpillingStore(
                        data.root().resolve("events"), MemoryBudget.OF_THIS_PROCESS.replayStoreBytes());
                RankingPool pool = settings.newRankingPool();
                Assembler assembler = new Assembler(
                        store,
                        settings.with(url == null ? HistoryLimits.NONE : options.limitsFor(url))
                                .forAssembler(WindowRanker.of(settings.reporter()), true),
                        pool,
                        1,
                        new PipelineMeters(new CompositeMeterRegistry()))) {
            Consumer<HistoryEntry> history = database == null ? entry -> {} : writer(database, options, settings);
            Consumer<HistoryEntry> readers = history.andThen(reader);
            OrderedFeed feed = new OrderedFeed(
                    assembler,
                    settings.timeSettings().steps(),
                    result -> readers.accept(asSent(result, settings)),
                    stop::check);
            MessageDecoder decoder = new MessageDecoder(settings.format(), null);

            events.forEach(
                    message -> {
                        stop.check();
                        feed.add(decoder.decodeOwn(message));
                    },
                    done -> terminal.progress("Ranking windows", done));
            feed.add(end);
        }
    }

    /** Cut to the size of a Kafka record, as the service would send it. */
    private static HistoryEntry asSent(WindowResult result, PipelineSettings settings) {
        int maxBytes = ScoresTopic.maxValueBytes(Integer.MAX_VALUE, settings);
        Report whole = result.report();
        byte[] json = ReportJson.write(whole);
        if (json.length <= maxBytes) {
            return new HistoryEntry(json, whole, whole.alerts(), result.scores());
        }
        byte[] cut = ReportJson.writeWithin(whole, maxBytes);
        return new HistoryEntry(cut, ReportJson.read(cut), whole.alerts(), result.scores());
    }

    private static Consumer<HistoryEntry> writer(Database database, HistoryOptions options, PipelineSettings settings) {
        HistoryStore store = new HistoryStore(
                database,
                options.settings(database.url()),
                new Applications.Claim(
                        settings.applicationId(),
                        UUID.randomUUID().toString(),
                        Applications.REPLAY,
                        settings.timeSettings().steps().zone()),
                ErasedIds.NONE);
        store.use(settings.format().people().published());
        store.use(ArchiveRules.of(settings.timeSettings().windows(), settings.format()));
        return entry -> store.add(entry, new HistoryStore.StoredOffset(Applications.REPLAY, 0, 0));
    }
}
