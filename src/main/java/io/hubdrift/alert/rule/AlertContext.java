package io.hubdrift.alert.rule;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.alert.history.FirstTimeTies;
import io.hubdrift.alert.history.PastWindows;
import io.hubdrift.alert.history.WindowTrace;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Rankings;

/** All that the rules go by. */
public record AlertContext(
        AlertSettings settings,
        SnapshotPair pair,
        Rankings rankings,
        PastWindows past,
        FirstTimeTies firstTies,
        WindowTrace.WindowSummary now) {}
