package io.hubdrift.streams;

import io.hubdrift.metrics.PipelineMeters;
import java.time.Clock;

/** What every processor of one instance is given. */
record Stage(PipelineSettings settings, TopicShape shape, Ranker ranker, PipelineMeters meters, Clock clock) {}
