package io.hubdrift.analysis.community;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Seeds;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import java.util.Locale;
import java.util.Random;

/** The community detection methods that a user can choose. */
public enum CommunityMethod {
    LOUVAIN,
    GIRVAN_NEWMAN,
    SPECTRAL,
    SPECTRAL_MODULARITY,
    MIXTURE;

    /**
     * Divides a graph in which every node has a tie.
     *
     * @param groups how many to look for, or 0. A method that must be told then takes as many as Louvain finds
     * @throws io.hubdrift.base.TooCostlyException at once, if the graph is too large for this method
     */
    public NodePartition divide(Adjacency graph, int groups, SpectralClustering.Cut cut, long seed) {
        if (groups > 0 && this == LOUVAIN) {
            throw new BadInputException("louvain finds the number of groups itself; spectral takes --groups");
        }
        if (groups > graph.nodeCount()) {
            throw new BadInputException("--groups is " + groups + ", but there are " + graph.nodeCount() + " nodes");
        }
        Random random = new Random(Seeds.of(seed, 0));
        return switch (graph.nodeCount() == 0 ? LOUVAIN : this) {
            case LOUVAIN -> Louvain.of(graph);
            case GIRVAN_NEWMAN -> GirvanNewman.of(graph, groups);
            case SPECTRAL -> SpectralClustering.of(graph, orLouvains(groups, graph), cut, random);
            case SPECTRAL_MODULARITY -> LeadingEigenvector.of(graph, groups, random);
            case MIXTURE -> MixtureModel.of(graph, orLouvains(groups, graph), random);
        };
    }

    private static int orLouvains(int groups, Adjacency graph) {
        return groups > 0 ? groups : Louvain.of(graph).count();
    }

    /** The name in flags. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
