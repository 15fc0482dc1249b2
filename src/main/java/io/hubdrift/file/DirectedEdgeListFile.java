package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Op;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotPair;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Reads an edge list as a directed graph, in which each row is an arc from source to target. */
public record DirectedEdgeListFile(List<String> ids, Digraph graph) {
    public static DirectedEdgeListFile read(Path path, FileSettings settings, FileProgressListener listener) {
        SnapshotBuilder up = new SnapshotBuilder();
        SnapshotBuilder down = new SnapshotBuilder();
        EdgeListTies.read(path, settings, FileContent.ARCS, listener, (ends, weight, op, logPosition) -> {
            if (ends.size() > 2 || op == Op.REMOVE) {
                throw new BadInputException("--directed needs plain pairs, without groups or removes");
            }
            (Snapshot.compareIds(ends.get(0), ends.get(1)) < 0 ? up : down).addGroup(ends, weight);
        });
        var weights = settings.format().weights();
        SnapshotPair pair = new SnapshotPair(up.build(weights.isBinary()), down.build(weights.isBinary()));
        return new DirectedEdgeListFile(
                IntStream.range(0, pair.nodeCount()).mapToObj(pair::id).toList(), Digraph.of(pair));
    }
}
