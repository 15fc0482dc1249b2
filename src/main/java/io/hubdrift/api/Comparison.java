package io.hubdrift.api;

import io.hubdrift.base.BadInputException;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.setting.SettingSources;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * The DiffRank comparison of two graphs, which says who is behind the change from one to the other. Each list is best
 * first, and empty if there is no such change.
 */
public final class Comparison {
    private final Report report;

    private Comparison(Report report) {
        this.report = report;
    }

    /** Ranks with the default settings. */
    public static Comparison of(Graph before, Graph after) {
        return of(before, after, Map.of());
    }

    /**
     * Ranks with some settings, named as the flags of {@code hubdrift compare} are, such as {@code Map.of("lambda",
     * "0.5")}.
     *
     * @throws IllegalArgumentException if a setting is unknown or wrong, or the graphs are too large for it
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public static Comparison of(Graph before, Graph after, Map<String, String> settings) {
        try {
            return new Comparison(
                    SettingSources.read(settings, new ComparisonOptions()).compare(before, after));
        } catch (BadInputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Returns the nodes that changed the most, either way. */
    public List<Hub> hubs() {
        return report.hubs().both().stream().map(Hub::new).toList();
    }

    /** Returns those that gained the most ties and shortest paths. */
    public List<Hub> emerging() {
        return report.hubs().emerging().stream().map(Hub::new).toList();
    }

    /** Returns those that lost the most. */
    public List<Hub> fading() {
        return report.hubs().fading().stream().map(Hub::new).toList();
    }

    /** Returns the whole report, as {@code hubdrift compare --output json} prints it. */
    public String json() {
        return new String(ReportJson.write(report), StandardCharsets.UTF_8);
    }
}
