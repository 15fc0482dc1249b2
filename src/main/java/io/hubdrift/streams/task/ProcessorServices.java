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

    /** Off where there is no topic to write scores to. */
    public ScoreSettings scoreSettings() {
        return layout.scores().isUsable()
                ? new ScoreSettings(settings.historyNodes(), settings.alerts().watch())
                : ScoreSettings.OFF;
    }
}
