package io.hubdrift.alert;

import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.Rankings;

/** All that the rules go by. */
record Scene(
        AlertSettings settings,
        SnapshotPair pair,
        Rankings rankings,
        Past past,
        FirstTies firstTies,
        Trace.Summary now) {}
