package io.hubdrift.analysis.kernel;

import java.util.Arrays;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** A support vector classifier from LIBSVM, on a precomputed kernel. */
final class SupportVectorMachine {
    private static final int CACHE_MEGABYTES = 20;
    private static final double TOLERANCE = 1e-3;

    static {
        svm.svm_set_print_string_function(text -> {});
    }

    private final svm_node[][] rows;
    private final int[] classes;

    /** The kernel of two examples. */
    @FunctionalInterface
    interface Kernel {
        double of(int row, int column);
    }

    SupportVectorMachine(Kernel kernel, int[] classes) {
        this.classes = classes;
        rows = new svm_node[classes.length][classes.length + 1];
        for (int row = 0; row < rows.length; row++) {
            for (int index = 0; index <= rows.length; index++) {
                // A row starts with its own number, counting from 1.
                rows[row][index] = new svm_node();
                rows[row][index].index = index;
                rows[row][index].value = index == 0 ? row + 1 : kernel.of(row, index - 1);
            }
        }
    }

    /** Learns from some examples, at this cost of an error, and counts how many of the others it gets right. */
    int hits(int[] training, int[] testing, double cost) {
        svm_problem problem = new svm_problem();
        problem.l = training.length;
        problem.x = Arrays.stream(training).mapToObj(example -> rows[example]).toArray(svm_node[][]::new);
        problem.y =
                Arrays.stream(training).mapToDouble(example -> classes[example]).toArray();
        svm_parameter settings = new svm_parameter();
        settings.svm_type = svm_parameter.C_SVC;
        settings.kernel_type = svm_parameter.PRECOMPUTED;
        settings.C = cost;
        settings.cache_size = CACHE_MEGABYTES;
        settings.eps = TOLERANCE;
        settings.shrinking = 1;
        svm_model model = svm.svm_train(problem, settings);
        return (int) Arrays.stream(testing)
                .filter(example -> svm.svm_predict(model, rows[example]) == classes[example])
                .count();
    }
}
