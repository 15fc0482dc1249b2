package io.hubdrift.graph;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds up the weights of each tie exactly, so that the sum does not depend on the order of its terms.
 *
 * <p>Adding doubles rounds, and events arrive in a different order on every run. So the rounding error of each addition
 * (Knuth's TwoSum) is added to the next level, the levels together hold the exact sum, and it is rounded once, when
 * read. Whole weights never leave the first level. A sum too large for a double stays at the largest double.
 */
final class ExactWeightSums {
    private final List<Long2DoubleOpenHashMap> levels = new ArrayList<>(List.of(new Long2DoubleOpenHashMap()));

    private boolean hasOverflowed;

    /** Takes one term of a sum. */
    @FunctionalInterface
    interface TermVisitor {
        void visit(long tie, double term);
    }

    void add(long tie, double weight) {
        double term = weight;
        for (int level = 0; term != 0; level++) {
            if (level == levels.size()) {
                levels.add(new Long2DoubleOpenHashMap());
            }
            double old = levels.get(level).addTo(tie, term);
            double sum = old + term;
            double taken = sum - old;
            hasOverflowed |= Double.isInfinite(sum);
            term = Double.isInfinite(sum) ? 0 : (old - (sum - taken)) + (term - taken);
        }
    }

    /** Takes back a weight that was added. A tie whose sum is then exactly zero is removed. */
    void subtract(long tie, double weight) {
        add(tie, -weight);
        if (rounded(tie, levels.get(0).get(tie)) == 0) {
            remove(tie);
        }
    }

    /** Whether a sum has grown too large for a double, so that nothing can be taken back from it. */
    boolean hasOverflowed() {
        return hasOverflowed;
    }

    void remove(long tie) {
        levels.forEach(level -> level.remove(tie));
    }

    /** Goes through terms whose exact sums are those held here. Some may be negative. */
    void forEachTerm(TermVisitor visitor) {
        for (Long2DoubleOpenHashMap level : levels) {
            level.long2DoubleEntrySet().fastForEach(term -> visitor.visit(term.getLongKey(), term.getDoubleValue()));
        }
    }

    int tieCount() {
        return levels.get(0).size();
    }

    /** Goes through the ties, each with its sum. */
    void forEachSum(TermVisitor visitor) {
        levels.get(0)
                .long2DoubleEntrySet()
                .fastForEach(
                        term -> visitor.visit(term.getLongKey(), rounded(term.getLongKey(), term.getDoubleValue())));
    }

    boolean has(long tie) {
        return levels.get(0).containsKey(tie);
    }

    private double rounded(long tie, double firstTerm) {
        double sum = firstTerm;
        if (levels.size() > 2 && levels.get(2).containsKey(tie) && Double.isFinite(sum)) {
            BigDecimal exact = BigDecimal.ZERO;
            for (Long2DoubleOpenHashMap level : levels) {
                exact = exact.add(new BigDecimal(level.get(tie)));
            }
            sum = exact.doubleValue();
        } else if (levels.size() > 1) {
            sum += levels.get(1).get(tie);
        }
        return Math.min(sum, Double.MAX_VALUE);
    }
}
