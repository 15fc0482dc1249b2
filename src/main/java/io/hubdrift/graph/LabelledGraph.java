package io.hubdrift.graph;

/** A graph whose nodes have kinds, such as a molecule's atoms, and no names. */
@SuppressWarnings("ArrayRecordComponent")
public record LabelledGraph(Adjacency ties, int[] labels) {
    /** With all nodes of one kind. */
    public static LabelledGraph of(Adjacency ties) {
        return new LabelledGraph(ties, new int[ties.nodeCount()]);
    }
}
