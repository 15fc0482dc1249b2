package io.hubdrift.testing;

import java.util.stream.DoubleStream;

/** For benchmarks. */
public final class Stopwatch {
    private Stopwatch() {}

    public static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Of an odd number of runs. */
    public static double medianSeconds(int runs, Runnable work) {
        return DoubleStream.generate(() -> seconds(work)).limit(runs).sorted().toArray()[runs / 2];
    }
}
