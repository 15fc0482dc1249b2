package io.hubdrift.status.rejection;

import io.hubdrift.base.Phrases;
import io.hubdrift.base.TerminalText;
import io.hubdrift.report.render.Result;
import io.hubdrift.report.render.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The records of a rejected topic, counted by cause, with a few examples of each. */
public final class RejectedRecords implements Result {
    /** Past this many, further reasons are counted together. */
    private static final int MAX_REASONS = 100;

    private final int maxExamples;
    private final Map<String, Group> groups = new HashMap<>();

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
    public record Group(String cause, long records, String message, List<Example> examples) {}

    public RejectedRecords(int maxExamples) {
        this.maxExamples = maxExamples;
    }

    public void add(String cause, String message, Supplier<Example> example) {
        String key = cause + " " + RejectionCause.patternOf(message);
        boolean hasRoom = groups.size() < MAX_REASONS || groups.containsKey(key);
        Group group = groups.compute(
                hasRoom ? key : cause,
                (same, old) -> old == null
                        ? new Group(cause, 1, hasRoom ? message : "other reasons", new ArrayList<>())
                        : new Group(cause, old.records() + 1, old.message(), old.examples()));
        if (group.examples().size() < maxExamples) {
            group.examples().add(example.get());
        }
    }

    public long total() {
        return groups.values().stream().mapToLong(Group::records).sum();
    }

    /** Commonest first. */
    @Override
    public List<Group> documents() {
        return groups.values().stream()
                .sorted(Comparator.comparingLong(Group::records).reversed().thenComparing(Group::message))
                .toList();
    }

    /** A row for each example. */
    @Override
    public Sheet sheet() {
        Sheet sheet = new Sheet("cause", "records", "topic", "partition", "offset", "message", "value");
        for (Group group : documents()) {
            group.examples()
                    .forEach(example -> sheet.add(
                            group.cause(),
                            group.records(),
                            example.topic(),
                            example.partition(),
                            example.offset(),
                            example.message(),
                            example.value()));
        }
        return sheet;
    }

    /** For a terminal of this width. */
    public String text(int width) {
        StringBuilder text = new StringBuilder();
        for (Group group : documents()) {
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
