package io.hubdrift.result;

import io.hubdrift.analysis.kernel.KernelMatrix;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The result of {@code analyze similarity}: the random-walk kernel of every two graphs, and the same from 0 to 1 as
 * reports have it.
 */
public record SimilarityResult(
        List<String> graphs, double decay, List<List<Double>> kernel, List<List<Double>> similarity)
        implements CommandResult {
    public static SimilarityResult of(List<String> names, KernelMatrix matrix) {
        return new SimilarityResult(
                names, matrix.decay(), rows(matrix.size(), matrix::kernel), rows(matrix.size(), matrix::similarity));
    }

    @Override
    public ResultTable table() {
        Stream<String> numbers = IntStream.rangeClosed(1, graphs.size()).mapToObj(Integer::toString);
        ResultTable table = new ResultTable(
                        Stream.concat(Stream.of("number", "graph"), numbers).toArray(String[]::new))
                .note("From 0, with no walk in common, to 1. JSON has the kernel itself too.");
        for (int row = 0; row < graphs.size(); row++) {
            table.add(Stream.concat(Stream.of(row + 1, graphs.get(row)), similarity.get(row).stream())
                    .toArray());
        }
        return table;
    }

    private static List<List<Double>> rows(int size, ToDoubleBiFunction<Integer, Integer> cell) {
        return IntStream.range(0, size)
                .mapToObj(row -> IntStream.range(0, size)
                        .mapToObj(column -> cell.applyAsDouble(row, column))
                        .toList())
                .toList();
    }
}
