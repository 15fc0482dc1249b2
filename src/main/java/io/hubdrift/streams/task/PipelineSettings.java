package io.hubdrift.streams.task;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.assemble.AssemblerSettings;
import io.hubdrift.assemble.RankingMemory;
import io.hubdrift.assemble.RankingPool;
import io.hubdrift.assemble.WindowRanker;
import io.hubdrift.base.MemoryBudget;
import io.hubdrift.client.TopicNames;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.json.JsonFieldReader;
import io.hubdrift.event.registry.RegistrySettings;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.scores.HistoryLimits;
import io.hubdrift.report.scores.ScoreSettings;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.window.watermark.EventTimeSettings;
import org.jspecify.annotations.Nullable;

/**
 * All the settings of the topology.
 *
 * @param applicationId shared by the instances that divide the work, and the start of their internal topics' names
 * @param partitions how many a new topic gets
 * @param maxTies the most ties that a snapshot may have, even if the heap could rank more
 * @param assemblers how many ways the graphs are divided, unless stored state has settled that
 * @param history how much of each window goes to the scores topic
 */
public record PipelineSettings(
        String applicationId,
        TopicNames topics,
        int partitions,
        EventTimeSettings timeSettings,
        EventFormat format,
        int maxTies,
        Reporter reporter,
        AlertSettings alerts,
        int assemblers,
        @Nullable RegistrySettings registry,
        HistoryLimits history) {
    /** Every collector talks to every assembler, so the traffic grows with the partitions only while these do not. */
    private static final int MAX_DEFAULT_ASSEMBLERS = 8;

    /** Throws {@link io.hubdrift.base.BadInputException} if the fields overlap, rather than leave that to a task. */
    public PipelineSettings {
        JsonFieldReader.check(format.fields());
        alerts = alerts.knowing(format.people());
    }

    /** With the usual number of assemblers, no Schema Registry and no scores topic. */
    public PipelineSettings(
            String applicationId,
            TopicNames topics,
            int partitions,
            EventTimeSettings timeSettings,
            EventFormat format,
            int maxTies,
            Reporter reporter,
            AlertSettings alerts) {
        this(
                applicationId,
                topics,
                partitions,
                timeSettings,
                format,
                maxTies,
                reporter,
                alerts,
                defaultAssemblers(partitions),
                null,
                HistoryLimits.NONE);
    }

    public PipelineSettings with(HistoryLimits limits) {
        return with(format, limits);
    }

    public PipelineSettings erasing(ErasedIds ids) {
        return with(format.erasing(ids), history);
    }

    private PipelineSettings with(EventFormat otherFormat, HistoryLimits limits) {
        return new PipelineSettings(
                applicationId,
                topics,
                partitions,
                timeSettings,
                otherFormat,
                maxTies,
                reporter,
                alerts,
                assemblers,
                registry,
                limits);
    }

    public static int defaultAssemblers(int partitions) {
        return Math.min(partitions, MAX_DEFAULT_ASSEMBLERS);
    }

    /** The largest record that the pipeline writes: a full batch that ends with the largest entry allowed. */
    public int maxMessageBytes() {
        InputLimits limits = limits();
        long ids = (long) (limits.members() + limits.graphs() + 1) * (limits.idBytes() + 5);
        return (int) Math.min(1 << 30, limits.recordBytes() + ids + 2L * Batch.FULL_BYTES);
    }

    public InputLimits limits() {
        return format.limits();
    }

    public String batchesTopic() {
        return InternalNames.batchesTopic(applicationId);
    }

    public String changelog(String store) {
        return InternalNames.changelog(applicationId, store);
    }

    /** The part of them that an assembler needs. */
    public AssemblerSettings forAssembler(WindowRanker ranker, boolean hasScores) {
        ScoreSettings scores =
                hasScores ? new ScoreSettings(history.nodes(), alerts.watch(), history.ties()) : ScoreSettings.OFF;
        return new AssemblerSettings(
                timeSettings.windows(), timeSettings.closing(), format, reporter, alerts, scores, ranker);
    }

    public RankingPool newRankingPool() {
        return new RankingPool(new RankingMemory(MemoryBudget.OF_THIS_PROCESS, maxTies, reporter.settings()));
    }
}
