package io.hubdrift.analysis.link;

/** How likely a tie is from the centre of a vicinity to another node. Only the order of scores means anything. */
@FunctionalInterface
interface PairScore {
    double of(CommonNeighbours neighbours, int other);
}
