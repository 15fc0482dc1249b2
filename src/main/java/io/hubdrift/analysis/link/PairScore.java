package io.hubdrift.analysis.link;

/**
 * Scores how likely a tie is, from the node that a {@link CommonNeighbours} is at to another node. Only the order of
 * scores means anything.
 */
@FunctionalInterface
interface PairScore {
    double of(CommonNeighbours neighbours, int other);
}
