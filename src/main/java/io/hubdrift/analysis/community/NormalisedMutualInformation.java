package io.hubdrift.analysis.community;

import io.hubdrift.graph.NodePartition;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures how alike two partitions of the same nodes are, by their normalised mutual information. */
public final class NormalisedMutualInformation {
    private NormalisedMutualInformation() {}

    /** Their mutual information over the mean of their entropies: 1 if they are the same, and near 0 if unrelated. */
    public static double of(NodePartition first, NodePartition second) {
        double apart = entropy(Arrays.stream(first.sizes())) + entropy(Arrays.stream(second.sizes()));
        double together = entropy(Arrays.stream(first.members())
                .flatMapToInt(members -> Arrays.stream(
                        NodePartition.of(Arrays.stream(members).map(second::of).toArray())
                                .sizes())));
        return apart == 0 ? 1 : Math.max(0, Math.min(1, 2 * (apart - together) / apart));
    }

    private static double entropy(IntStream sizes) {
        int[] all = sizes.toArray();
        double total = Arrays.stream(all).sum();
        return Arrays.stream(all)
                .mapToDouble(size -> -size / total * StrictMath.log(size / total))
                .sum();
    }
}
