package io.hubdrift.streams.assemble;

import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.rank.DiffRank;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.streams.codec.Tally;
import java.util.Locale;
import java.util.Optional;

/**
 * How much of the heap ranking may use, and so how large a snapshot can be. Whether one is too large depends on its
 * distinct nodes and ties, not on the order of its events.
 */
public record Capacity(long heapBytes, int maxTies, RankSettings settings) {
    /** For Kafka's clients and caches, and the embedded broker. */
    private static final long KAFKA_BYTES = 128L << 20;

    /** What all rankings under way may hold together. The rest is room for the garbage collector. */
    long totalBytes() {
        return Math.max(heapBytes / 8, (heapBytes - KAFKA_BYTES) * 3 / 4);
    }

    /** The most that a window will need, going by its tally, which counts repeated nodes and ties each time. */
    long bytesFor(Tally tally) {
        return Math.min(snapshotBytes(), bytesFor(tally.members(), tally.ties(), tally.bytes()));
    }

    /** What a snapshot has too much of, if anything. */
    Optional<String> excess(SnapshotBuilder snapshot) {
        if (snapshot.tieCount() > maxTies) {
            return Optional.of(String.format(Locale.ROOT, "has more than %,d ties (--max-ties)", maxTies));
        }
        return heapExcess(snapshot, 0);
    }

    /** The same for the heap alone, with so many more ties on their way in. */
    Optional<String> heapExcess(SnapshotBuilder snapshot, long moreTies) {
        if (bytesFor(snapshot.nodeCount(), snapshot.tieCount() + moreTies, snapshot.idChars()) > snapshotBytes()) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "has more nodes and ties than a heap of %,d MiB can rank; raise -Xmx or shorten --window",
                    heapBytes >> 20));
        }
        return Optional.empty();
    }

    /** Under half of the total, so that the largest pair leaves room for small graphs to pass it. */
    private long snapshotBytes() {
        return totalBytes() * 45 / 100;
    }

    private long bytesFor(long nodes, long ties, long idChars) {
        return 2 * idChars + DiffRank.heapBytes(nodes, ties, settings);
    }
}
