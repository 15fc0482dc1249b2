package io.hubdrift.streams.task;

import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.report.scores.ScoreSettings;

/** What the report on a window is made with, in the topology or outside it. */
public record RankingServices(
        PipelineSettings settings, WindowRanker ranker, ScoreSettings scoreSettings, PipelineMeters meters) {}
