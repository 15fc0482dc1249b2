package io.hubdrift.analysis.cross;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.graph.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A network of networks: some graphs, the <i>domains</i>, and a <i>main network</i> that says how related every two
 * are. A node that is in several domains has a <i>copy</i> in each. Copies are numbered one domain after another.
 */
public final class NetworkOfNetworks {
    /** The links between copies are held in memory. */
    private static final double MAX_LINKS = 1e8;

    private final List<String> names;
    private final List<Snapshot> graphs;
    private final int[] firstCopies;
    private final int[] domainOf;

    /** For each copy, all the copies of its node. */
    private final IntList[] siblings;

    private final double[][] main;
    private final double[] mainDegrees;

    /** Without a main network, two domains are as related as they have nodes in common. */
    public NetworkOfNetworks(SortedMap<String, Snapshot> byName, @Nullable Snapshot given) {
        names = List.copyOf(byName.keySet());
        graphs = List.copyOf(byName.values());
        firstCopies = new int[graphs.size() + 1];
        for (int domain = 0; domain < graphs.size(); domain++) {
            firstCopies[domain + 1] = firstCopies[domain] + graphs.get(domain).nodeCount();
        }
        domainOf = new int[firstCopies[graphs.size()]];
        siblings = new IntList[domainOf.length];
        Map<String, IntList> copies = new HashMap<>();
        for (int domain = 0; domain < graphs.size(); domain++) {
            for (int copy = firstCopies[domain]; copy < firstCopies[domain + 1]; copy++) {
                domainOf[copy] = domain;
                siblings[copy] = copies.computeIfAbsent(
                        graphs.get(domain).id(copy - firstCopies[domain]), id -> new IntArrayList(1));
                siblings[copy].add(copy);
            }
        }
        if (Arrays.stream(siblings).mapToDouble(IntList::size).sum() > MAX_LINKS) {
            throw new TooCostlyException(
                    "too many nodes are in too many of the graphs; take a shorter time, or fewer graphs");
        }
        main = given == null ? overlaps() : weightsOf(given);
        mainDegrees =
                Arrays.stream(main).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    }

    public List<String> names() {
        return names;
    }

    public Snapshot graph(int domain) {
        return graphs.get(domain);
    }

    int firstCopy(int domain) {
        return firstCopies[domain];
    }

    int domainOf(int copy) {
        return domainOf[copy];
    }

    IntList siblings(int copy) {
        return siblings[copy];
    }

    /** The weight of two domains in the main network, as a share of the first's. */
    double share(int domain, int other) {
        return main[domain][other] == 0 ? 0 : main[domain][other] / mainDegrees[domain];
    }

    /** The same over the root of both degrees: from 0 to 1. */
    double closeness(int domain, int other) {
        return Math.sqrt(share(domain, other) * share(other, domain));
    }

    private double[][] overlaps() {
        double[][] shared = new double[graphs.size()][graphs.size()];
        for (int copy = 0; copy < domainOf.length; copy++) {
            for (int i = 0; i < siblings[copy].size(); i++) {
                int sibling = siblings[copy].getInt(i);
                shared[domainOf[copy]][domainOf[sibling]] += sibling == copy ? 0 : 1;
            }
        }
        return shared;
    }

    private double[][] weightsOf(Snapshot given) {
        double[][] weights = new double[graphs.size()][graphs.size()];
        var ties = given.ties().rescaled();
        int[] domains = new int[given.nodeCount()];
        Arrays.setAll(domains, node -> names.indexOf(given.id(node)));
        for (int node = 0; node < domains.length; node++) {
            for (int arc = ties.firstArc(node); arc < ties.endArc(node); arc++) {
                if (domains[node] >= 0 && domains[ties.target(arc)] >= 0) {
                    weights[domains[node]][domains[ties.target(arc)]] = ties.weight(arc);
                }
            }
        }
        return weights;
    }
}
