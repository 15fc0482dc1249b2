package io.hubdrift.setting.service;

import io.hubdrift.base.BadInputException;
import io.hubdrift.client.TopicNames;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.scores.HistoryLimits;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.input.EventOptions;
import io.hubdrift.setting.report.AlertOptions;
import io.hubdrift.setting.report.DetailOptions;
import io.hubdrift.setting.report.GroupOptions;
import io.hubdrift.setting.report.RankOptions;
import io.hubdrift.setting.report.WindowOptions;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.window.Windows;
import io.hubdrift.window.watermark.ClosingRules;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All the flags of the topology, which {@code run} and the Java API share. */
@HelpGroup(HelpGroup.Heading.KAFKA)
public final class StreamOptions {
    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private OutputTopicOptions outputs;

    @Mixin
    private WindowOptions windows;

    @Mixin
    private DetailOptions detail;

    @Mixin
    private RankOptions rank;

    @Mixin
    private AlertOptions alerts;

    @Mixin
    private EventOptions events;

    @Mixin
    private GroupOptions groups;

    @Mixin
    private RegistryOptions registry;

    @Option(
            names = "--graph-tasks",
            paramLabel = "N",
            converter = Converters.SmallCount.class,
            description = "How many tasks share the graphs, fixed at the first start. Default: --partitions, up to 8.")
    private @Nullable Integer graphTasks;

    @Option(
            names = "--close-windows",
            paramLabel = "HOW",
            description = "auto, or watermarks: only watermark records do, as a backfill needs. Default: auto.")
    private ClosingRules.CloseWindows closeWindows = ClosingRules.DEFAULT.closeWindows();

    @Option(
            names = "--late-events",
            paramLabel = "HOW",
            description = "reject, or carry: count them in the earliest open step. Default: reject.")
    private ClosingRules.LatePolicy lateEvents = ClosingRules.DEFAULT.lateEvents();

    public KafkaOptions kafka() {
        return kafka;
    }

    public PipelineSettings settings(String applicationId, SettingSources sources) {
        TopicNames topics = outputs.after(kafka.edgesTopics());
        EventFormat format = groups.applyTo(events.format());
        if (Set.copyOf(topics.all()).size() < topics.all().size()) {
            throw new BadInputException(
                    "--edges-topic, --hubs-topic, --alerts-topic and --rejected-topic must all differ");
        }
        return new PipelineSettings(
                applicationId,
                topics,
                kafka.partitions(),
                windows.timeSettings(format.time()).with(new ClosingRules(closeWindows, lateEvents, Windows.NONE)),
                format,
                windows.maxTies(),
                new Reporter(rank.scoring(), detail.forStream()),
                alerts.settings(),
                graphTasks == null ? PipelineSettings.defaultAssemblers(kafka.partitions()) : graphTasks,
                registry.registry(sources),
                HistoryLimits.NONE);
    }
}
