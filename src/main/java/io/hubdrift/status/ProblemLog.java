package io.hubdrift.status;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a line when a problem starts, and one when it ends. */
public final class ProblemLog implements Consumer<ServiceStatus> {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemLog.class);

    private Set<String> known = Set.of();

    @Override
    public void accept(ServiceStatus status) {
        Set<String> current = new TreeSet<>();
        for (Problem problem : status.problems()) {
            current.add(problem.code());
            if (!known.contains(problem.code())) {
                LOG.warn("Problem {}: {}", problem.code(), problem.message());
            }
        }
        known.stream().filter(code -> !current.contains(code)).forEach(code -> LOG.info("Problem {} has ended.", code));
        known = current;
    }
}
