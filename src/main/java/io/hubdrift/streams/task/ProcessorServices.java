package io.hubdrift.streams.task;

import io.hubdrift.client.OutputOwner;
import io.hubdrift.event.registry.SchemaCache;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.report.scores.ScoreSettings;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** The settings, metrics and clock that every processor of one instance is given. */
public record ProcessorServices(
        PipelineSettings settings,
        TopicLayout layout,
        OutputOwner owner,
        WindowRanker ranker,
        PipelineMeters meters,
        Clock clock,
        @Nullable SchemaCache schemas) {

    /** Scores are off where there is no topic to write them to. */
    public RankingServices forRanking() {
        return new RankingServices(
                settings, ranker, layout.scores().isUsable() ? settings.scoreSettings() : ScoreSettings.OFF, meters);
    }
}
