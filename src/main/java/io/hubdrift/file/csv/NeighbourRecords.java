package io.hubdrift.file.csv;

import io.hubdrift.event.Field;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.NotationDetector;
import io.hubdrift.file.format.TieEmitter;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Delimiter;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.Map;

/**
 * Reads a table in which each row is a node and its neighbours: a matrix or an adjacency list. If every tie is listed
 * from both ends with the same weight, it is one undirected tie, and does not count twice.
 */
final class NeighbourRecords implements FileRecords {
    private final NeighbourRows rows;
    private final String what;
    private final Delimiter delimiter;
    private final FileSettings settings;
    private final boolean isSymmetric;

    /** Takes one neighbour of a row's node. */
    @FunctionalInterface
    interface NeighbourVisitor {
        void visit(long line, String node, String neighbour, String weight);
    }

    /** Goes through every neighbour in the file. */
    @FunctionalInterface
    interface NeighbourRows {
        void forEach(NeighbourVisitor visitor) throws IOException;
    }

    NeighbourRecords(NeighbourRows rows, String what, Delimiter delimiter, FileSettings settings) throws IOException {
        this.rows = rows;
        this.what = what;
        this.delimiter = delimiter;
        this.settings = settings;
        long[] imbalance = {0};
        rows.forEach((line, node, neighbour, weight) ->
                imbalance[0] += hash(node, neighbour, weight) - hash(neighbour, node, weight));
        isSymmetric = imbalance[0] == 0;
    }

    @Override
    public void visit(RecordVisitor visitor) throws IOException {
        TieEmitter ties = TieEmitter.of(visitor, settings);
        rows.forEach((line, node, neighbour, weight) -> {
            if (!isSymmetric || node.compareTo(neighbour) <= 0) {
                ties.tie(line, node, neighbour, !isSymmetric, Map.of(Field.WEIGHT, weight));
            }
        });
    }

    @Override
    public String description() {
        return what + ", " + delimiter + "-separated" + (isSymmetric ? ", symmetric" : "");
    }

    @Override
    public DecimalMark decimalMark(NotationDetector notation) {
        return notation.decimalMark(delimiter);
    }

    /** Sums of these tell whether the ties equal their reverses, without holding them. */
    private static long hash(String from, String to, String weight) {
        return (from + '\0' + to + '\0' + weight)
                .chars()
                .asLongStream()
                .reduce(1, (hash, c) -> HashCommon.murmurHash3(hash + c));
    }
}
