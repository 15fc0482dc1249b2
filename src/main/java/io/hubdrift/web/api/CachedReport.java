package io.hubdrift.web.api;

import io.hubdrift.alert.Alert;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** A compressed report in the {@link ReportCache}, with as much beside it as it takes to list and find it. */
final class CachedReport {
    /** About what the objects take, beside their text. */
    private static final int REPORT_BYTES = 600;

    private static final int ID_BYTES = 48;

    private final String graph;
    private final Instant end;
    private final ReportSummary summary;
    private final List<String> nodes;
    private final byte[] deflated;

    /**
     * A report without its hubs. The components are the JSON fields.
     *
     * @param leader the first hub
     */
    record ReportSummary(
            Report.Status status,
            Report.Extent window,
            Report.@Nullable Change change,
            @Nullable String leader,
            int alerts) {}

    /** Throws if the JSON is not a report of a window. */
    CachedReport(byte[] json) {
        Report report = ReportJson.read(json);
        graph = Objects.requireNonNull(report.graph());
        Objects.requireNonNull(report.window().start());
        end = Objects.requireNonNull(report.window().end());
        summary = new ReportSummary(
                Objects.requireNonNull(report.status()),
                report.window(),
                report.change(),
                report.hubs().both().stream()
                        .map(Report.RankedHub::node)
                        .findFirst()
                        .orElse(null),
                report.alerts().size());
        nodes = Stream.concat(
                        Stream.of(Direction.values())
                                .flatMap(direction -> report.hubs().in(direction).stream())
                                .map(Report.RankedHub::node),
                        report.alerts().stream().map(Alert::node))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        deflated = bytes.toByteArray();
    }

    String graph() {
        return graph;
    }

    Instant end() {
        return end;
    }

    ReportSummary summary() {
        return summary;
    }

    /** Its hubs, and the subjects of its alerts. */
    List<String> nodes() {
        return nodes;
    }

    long heapBytes() {
        return REPORT_BYTES
                + deflated.length
                + 2L * graph.length()
                + nodes.stream()
                        .mapToLong(node -> ID_BYTES + 2L * node.length())
                        .sum();
    }

    /** As it is in the topic. */
    byte[] json() {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Report report() {
        return ReportJson.read(json());
    }
}
