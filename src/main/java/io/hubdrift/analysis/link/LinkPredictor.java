package io.hubdrift.analysis.link;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.score.Ranking;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Predicts new ties, by ranking those that a graph lacks. It never tries all pairs: a node's candidates are its
 * {@link CommonNeighbours}, and for a method that sees further, the fifty nodes with the most ties. An instance belongs
 * to one thread.
 */
public final class LinkPredictor {
    private static final int BEST_KNOWN = 50;
    private static final double STEPS_PER_CANDIDATE = 20;

    /** Scores that are equal but for rounding go in the order of the ids. */
    private static final Comparator<Link> BEST_FIRST = (a, b) -> {
        int byScore = Double.compare(Math.rint(b.score() * 1e9), Math.rint(a.score() * 1e9));
        return byScore != 0 ? byScore : a.source() != b.source() ? a.source() - b.source() : a.target() - b.target();
    };

    private final Adjacency graph;
    private final PairScore score;
    private final CommonNeighbours neighbours;
    private final int[] bestKnown;
    private boolean hasCentre;

    /** An absent tie. */
    public record Link(int source, int target, double score) {}

    /** Trains the method, if it needs that. */
    public LinkPredictor(Adjacency graph, LinkMethod method, NodeFeatures features, long seed) {
        this.graph = graph;
        score = method.fit(graph, features, seed);
        neighbours = new CommonNeighbours(graph);
        bestKnown = Ranking.top(
                IntStream.range(0, graph.nodeCount()).mapToDouble(graph::degree).toArray(),
                method.isLocal() ? 0 : BEST_KNOWN);
    }

    /** Of any pair. Asking about one source after another is the quickest. */
    public double score(int source, int target) {
        moveTo(source);
        return score.of(neighbours, target);
    }

    /** The likeliest partners of a node, among those that are allowed. One without ties has none. */
    public List<Link> of(int source, int count, IntPredicate isAllowed) {
        Best best = new Best(graph.degree(source) == 0 ? 0 : count);
        forEachCandidate(source, target -> {
            Link link = new Link(source, target, score.of(neighbours, target));
            if (best.hasPlaceFor(link) && !graph.hasTie(source, target) && isAllowed.test(target)) {
                best.offer(link);
            }
        });
        return best.list();
    }

    /** The likeliest ties of the whole graph. */
    public List<Link> ofAll(int count) {
        TooCostlyException.check(
                STEPS_PER_CANDIDATE * CommonNeighbours.cost(graph), "predicting for all nodes", "--node takes one");
        Best best = new Best(count);
        BitSet isBestKnown = new BitSet();
        IntStream.of(bestKnown).forEach(isBestKnown::set);
        for (int node = 0; node < graph.nodeCount(); node++) {
            int source = node;
            Workers.stopIfInterrupted();
            forEachCandidate(source, target -> {
                boolean isSeenFromBothEnds = neighbours.isNearby(target) || isBestKnown.get(source);
                if ((source < target || !isSeenFromBothEnds) && !graph.hasTie(source, target)) {
                    best.offer(
                            new Link(Math.min(source, target), Math.max(source, target), score.of(neighbours, target)));
                }
            });
        }
        return best.list();
    }

    /** Some are tied to the source already. */
    private void forEachCandidate(int source, IntConsumer visitor) {
        moveTo(source);
        neighbours.nearby().forEach(visitor);
        for (int target : bestKnown) {
            if (target != source && !neighbours.isNearby(target) && graph.degree(target) > 0) {
                visitor.accept(target);
            }
        }
    }

    private void moveTo(int source) {
        if (!hasCentre || neighbours.centre() != source) {
            neighbours.moveTo(source);
            hasCentre = true;
        }
    }

    /** Keeps the best so many. */
    private static final class Best {
        private final Queue<Link> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
        private final int count;

        Best(int count) {
            this.count = count;
        }

        boolean hasPlaceFor(Link link) {
            return worstFirst.size() < count || (count > 0 && BEST_FIRST.compare(link, worstFirst.element()) < 0);
        }

        void offer(Link link) {
            if (hasPlaceFor(link)) {
                worstFirst.add(link);
            }
            if (worstFirst.size() > count) {
                worstFirst.remove();
            }
        }

        List<Link> list() {
            return worstFirst.stream().sorted(BEST_FIRST).toList();
        }
    }
}
