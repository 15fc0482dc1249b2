package io.hubdrift.metrics;

import io.hubdrift.status.Problem;
import io.hubdrift.status.ServiceStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import java.util.function.Supplier;

/** The metric {@code hubdrift_problem}, with a series for each kind of problem that the status can have. */
public final class ProblemMeters {
    private ProblemMeters() {}

    public static void register(MeterRegistry registry, Supplier<Optional<ServiceStatus>> status) {
        for (Problem.Code code : Problem.Code.values()) {
            Gauge.builder(
                            "hubdrift.problem",
                            () -> status.get().stream()
                                    .flatMap(known -> known.problems().stream())
                                    .filter(problem -> problem.code().equals(code.toString()))
                                    .count())
                    .description("1 while /api/v1/status has this problem")
                    .tag("code", code.toString())
                    .register(registry);
        }
    }
}
