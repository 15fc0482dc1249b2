package io.hubdrift.analysis.kernel;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.LabelledGraph;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotPair;
import java.util.List;
import java.util.function.BiFunction;

/** The matrix of the {@link RandomWalkKernel} between every two of some graphs, all at one decay. */
public final class KernelMatrix {
    private static final double TERMS = 30;
    private static final double MAX_GRAPHS = 5000;

    private final double decay;
    private final RandomWalkKernel[][] kernels;

    private <T> KernelMatrix(List<T> graphs, double decay, int threads, BiFunction<T, T, RandomWalkKernel> kernel) {
        if (graphs.size() > MAX_GRAPHS) {
            throw new TooCostlyException("a kernel matrix holds at most 5,000 graphs, and there are " + graphs.size());
        }
        this.decay = decay;
        kernels = new RandomWalkKernel[graphs.size()][graphs.size()];
        Workers.run(threads, graphs.size(), (thread, row) -> {
            for (int column = row; column < graphs.size(); column++) {
                kernels[row][column] = kernel.apply(graphs.get(row), graphs.get(column));
                kernels[column][row] = kernels[row][column];
            }
        });
    }

    /** Where the same id is the same node. */
    public static KernelMatrix byIds(List<Snapshot> graphs, int threads) {
        double arcs =
                graphs.stream().mapToDouble(graph -> graph.ties().arcCount()).sum();
        TooCostlyException.check(
                TERMS * arcs * graphs.size(), "the kernel matrix", "take fewer graphs, or longer windows");
        int degree = graphs.stream().mapToInt(graph -> graph.ties().maxDegree()).reduce(1, Math::max);
        double decay = RandomWalkKernel.DECAY_TIMES_DEGREE / degree;
        return new KernelMatrix(
                graphs, decay, threads, (a, b) -> RandomWalkKernel.byIds(new SnapshotPair(a, b), decay));
    }

    /** Where any two nodes with the same label match. */
    public static KernelMatrix byLabels(List<LabelledGraph> graphs, int threads) {
        double nodes =
                graphs.stream().mapToDouble(graph -> graph.ties().nodeCount()).sum();
        double arcs =
                graphs.stream().mapToDouble(graph -> graph.ties().arcCount()).sum();
        TooCostlyException.check(
                TERMS * nodes * (arcs + 4 * nodes), "matching nodes by shape", "--match ids suits large graphs");
        double degree =
                graphs.stream().mapToInt(graph -> graph.ties().maxDegree()).reduce(1, Math::max);
        double decay = RandomWalkKernel.DECAY_TIMES_DEGREE / (degree * degree);
        return new KernelMatrix(graphs, decay, threads, (a, b) -> RandomWalkKernel.byLabels(a, b, decay));
    }

    public int size() {
        return kernels.length;
    }

    public double decay() {
        return decay;
    }

    public double kernel(int row, int column) {
        return kernels[row][column].whole();
    }

    /** As in a report: from 0 to 1. */
    public double similarity(int row, int column) {
        return RandomWalkKernel.similarity(kernels[row][column], kernels[row][row], kernels[column][column]);
    }
}
