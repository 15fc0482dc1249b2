package io.hubdrift.status.rejection;

import io.hubdrift.base.Phrases;
import io.hubdrift.base.TerminalText;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The records of a rejected topic, counted by cause, with a few examples of each. */
public final class RejectedRecords implements CommandResult {
    /** Past this many, further reasons are counted together. */
    private static final int MAX_REASONS = 100;

    private final int maxExamples;
    private final Map<String, CauseGroup> groups = new HashMap<>();

    /**
     * One rejected record. The components are the JSON fields.
     *
     * @param value its start, as text
     */
    public record Example(String topic, int partition, long offset, String message, String value) {}

    /**
     * The records with one cause and one kind of reason. The components are the JSON fields.
     *
     * @param message that of the first
     */
    public record CauseGroup(String cause, long records, String message, List<Example> examples) {}

    public RejectedRecords(int maxExamples) {
        this.maxExamples = maxExamples;
    }

    public void add(String cause, String message, Supplier<Example> example) {
        String key = cause + " " + RejectionCause.patternOf(message);
        boolean hasRoom = groups.size() < MAX_REASONS || groups.containsKey(key);
        CauseGroup group = groups.compute(
                hasRoom ? key : cause,
                (same, old) -> old == null
                        ? new CauseGroup(cause, 1, hasRoom ? message : "other reasons", new ArrayList<>())
                        : new CauseGroup(cause, old.records() + 1, old.message(), old.examples()));
        if (group.examples().size() < maxExamples) {
            group.examples().add(example.get());
        }
    }

    public long total() {
        return groups.values().stream().mapToLong(CauseGroup::records).sum();
    }

    /** Commonest first. */
    @Override
    public List<CauseGroup> documents() {
        return groups.values().stream()
                .sorted(Comparator.comparingLong(CauseGroup::records).reversed().thenComparing(CauseGroup::message))
                .toList();
    }

    /** A row for each example. */
    @Override
    public ResultTable table() {
        ResultTable table = new ResultTable("cause", "records", "topic", "partition", "offset", "message", "value");
        for (CauseGroup group : documents()) {
            group.examples()
                    .forEach(example -> table.add(
                            group.cause(),
                            group.records(),
                            example.topic(),
                            example.partition(),
                            example.offset(),
                            example.message(),
                            example.value()));
        }
        return table;
    }

    /** For a terminal of this width. */
    public String text(int width) {
        StringBuilder text = new StringBuilder();
        for (CauseGroup group : documents()) {
            text.append("\n")
                    .append(TerminalText.visible(
                            Phrases.number(group.records()) + " " + group.cause() + ": " + group.message()))
                    .append("\n");
            for (Example example : group.examples()) {
                String line = "  " + example.topic() + "-" + example.partition() + " at offset " + example.offset()
                        + ": " + example.value();
                text.append(TerminalText.cut(TerminalText.visible(line), width)).append("\n");
            }
        }
        return text.toString();
    }
}
