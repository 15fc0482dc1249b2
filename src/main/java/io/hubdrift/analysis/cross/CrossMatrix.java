package io.hubdrift.analysis.cross;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/**
 * The sparse matrix that CrossRank solves, {@code (1 + 2a) I - c A - 2a Y}, over the nodes of some graphs. It is
 * symmetric, and its eigenvalues are from {@code 1 - c} to {@code 1 + c + 4a}.
 *
 * <p>A is each domain's own ties, over the root of the strengths at both ends. Y joins the copies of a node by the
 * {@linkplain NetworkOfNetworks#closeness closeness} of their domains. A copy keeps to itself the share of the domains
 * that its node is not in. What it would pass to a domain that is left out is lost.
 */
final class CrossMatrix extends RealLinearOperator {
    private final NetworkOfNetworks domains;

    /** Where the rows of each domain begin. */
    private final int[] firstRows;

    private final IntArrayList offsets = IntArrayList.of(0);
    private final IntArrayList columns = new IntArrayList();
    private final DoubleArrayList entries = new DoubleArrayList();

    CrossMatrix(NetworkOfNetworks domains, BitSet kept, double c, double a) {
        this.domains = domains;
        firstRows = new int[domains.names().size() + 1];
        for (int domain = 0; domain + 1 < firstRows.length; domain++) {
            firstRows[domain + 1] = firstRows[domain]
                    + (kept.get(domain) ? domains.graph(domain).nodeCount() : 0);
        }
        kept.stream().forEach(domain -> {
            Adjacency ties = domains.graph(domain).ties().rescaled();
            double[] strengths = ties.strengths();
            for (int node = 0; node < ties.nodeCount(); node++) {
                for (int arc = ties.firstArc(node); arc < ties.endArc(node); arc++) {
                    int other = ties.target(arc);
                    add(row(domain, other), -c * ties.weight(arc) / Math.sqrt(strengths[node] * strengths[other]));
                }
                add(row(domain, node), 1 + 2 * a * addSiblings(domain, node, kept, a));
                offsets.add(columns.size());
            }
        });
    }

    int row(int domain, int node) {
        return firstRows[domain] + node;
    }

    @Override
    public int getRowDimension() {
        return offsets.size() - 1;
    }

    @Override
    public int getColumnDimension() {
        return getRowDimension();
    }

    @Override
    public RealVector operate(RealVector vector) {
        Workers.stopIfInterrupted();
        double[] values = vector.toArray();
        double[] product = new double[values.length];
        int[] places = columns.elements();
        double[] factors = entries.elements();
        for (int row = 0, entry = 0; row < product.length; row++) {
            double sum = 0;
            for (int end = offsets.getInt(row + 1); entry < end; entry++) {
                sum += factors[entry] * values[places[entry]];
            }
            product[row] = sum;
        }
        return new ArrayRealVector(product, false);
    }

    /** Returns the share that the copy does not keep to itself. */
    private double addSiblings(int domain, int node, BitSet kept, double a) {
        IntList siblings = domains.siblings(domains.firstCopy(domain) + node);
        double passed = 0;
        for (int i = 0; i < siblings.size(); i++) {
            int other = domains.domainOf(siblings.getInt(i));
            passed += domains.share(domain, other);
            if (kept.get(other) && domains.share(domain, other) > 0) {
                add(
                        row(other, siblings.getInt(i) - domains.firstCopy(other)),
                        -2 * a * domains.closeness(domain, other));
            }
        }
        return passed;
    }

    private void add(int column, double entry) {
        columns.add(column);
        entries.add(entry);
    }
}
