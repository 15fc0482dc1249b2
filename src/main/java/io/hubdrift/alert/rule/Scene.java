package io.hubdrift.alert.rule;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.alert.history.FirstTies;
import io.hubdrift.alert.history.Past;
import io.hubdrift.alert.history.Trace;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Rankings;

/** All that the rules go by. */
public record Scene(
        AlertSettings settings,
        SnapshotPair pair,
        Rankings rankings,
        Past past,
        FirstTies firstTies,
        Trace.Summary now) {}
