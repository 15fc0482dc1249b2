package io.hubdrift.result;

import io.hubdrift.analysis.kernel.CrossValidation;
import io.hubdrift.analysis.kernel.KernelMatrix;
import io.hubdrift.base.BadInputException;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The result of {@code analyze classify}: how well graphs can be told apart.
 *
 * @param classes how many graphs each has
 * @param majority the accuracy of always saying the largest class
 */
public record ClassificationResult(int graphs, Map<String, Integer> classes, double accuracy, double majority)
        implements CommandResult {
    /** So that the inner folds of every outer one have each class to learn from. */
    private static final int MIN_OF_A_CLASS = 3;

    /** The classes are those of the matrix's graphs, which is made only if they will do. */
    public static ClassificationResult of(List<String> classes, Supplier<KernelMatrix> matrix, long seed, int threads) {
        Map<String, Integer> counts = new TreeMap<>();
        classes.forEach(each -> counts.merge(each, 1, Integer::sum));
        if (counts.size() < 2 || Collections.min(counts.values()) < MIN_OF_A_CLASS) {
            throw new BadInputException("it takes two classes or more, with at least " + MIN_OF_A_CLASS
                    + " graphs in each, but the counts are "
                    + counts.entrySet().stream().limit(5).toList());
        }
        CrossValidation.checkCost(classes.size());
        List<String> names = List.copyOf(counts.keySet());
        return new ClassificationResult(
                classes.size(),
                counts,
                CrossValidation.accuracy(
                        matrix.get(), classes.stream().mapToInt(names::indexOf).toArray(), seed, threads),
                (double) Collections.max(counts.values()) / classes.size());
    }

    @Override
    public ResultTable table() {
        ResultTable table = new ResultTable("graphs", "classes", "accuracy", "majority")
                .note("Accuracy by nested cross-validation, beside that of always saying the largest class.");
        table.add(graphs, classes.size(), accuracy, majority);
        return table;
    }
}
