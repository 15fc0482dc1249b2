package io.hubdrift.streams.task;

import io.hubdrift.client.Owner;
import io.hubdrift.metrics.PipelineMeters;
import java.time.Clock;

/** What every processor of one instance is given. */
public record Stage(
        PipelineSettings settings, TopicShape shape, Owner owner, Ranker ranker, PipelineMeters meters, Clock clock) {}
