package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Field;
import io.hubdrift.event.Fields;
import io.hubdrift.event.Message;
import io.hubdrift.event.Refusal;
import io.hubdrift.event.Weights;
import io.hubdrift.event.decode.EventRules;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.Notation;
import io.hubdrift.file.format.Purpose;
import io.hubdrift.file.format.Records;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the messages of a file in two passes: one to survey its {@link Notation}, and one to apply the rules. */
final class MessageReader {
    private static final int SKIPPED_ROWS_SHOWN = 5;
    private static final int RECORDS_PER_PROGRESS = 50_000;

    /** The ties of an edge list are all at one time. */
    private static final String NO_TIME = "1970-01-01T00:00:00Z";

    private final FileSettings settings;
    private final Purpose purpose;
    private final long nowMs;
    private final Consumer<Message> messages;
    private final FileListener listener;
    private final String name;
    private final Set<String> graphs = new HashSet<>();
    private long skipped;
    private long recordsSeen;

    private MessageReader(
            String name,
            FileSettings settings,
            Purpose purpose,
            long nowMs,
            Consumer<Message> messages,
            FileListener listener) {
        this.name = name;
        this.settings = settings;
        this.purpose = purpose;
        this.nowMs = nowMs;
        this.messages = messages;
        this.listener = listener;
    }

    /**
     * Hands over the messages in the order of the file.
     *
     * @throws BadInputException with the file's name, for anything that is wrong with it
     */
    static void read(
            Path path,
            FileSettings settings,
            Purpose purpose,
            long nowMs,
            Consumer<Message> messages,
            FileListener listener) {
        TextFile.read(
                path,
                settings.encoding(),
                new MessageReader(TextFile.nameOf(path), settings, purpose, nowMs, messages, listener)::read);
    }

    private void read(TextFile file) throws IOException {
        Optional<Records> found = FileFormats.open(file, settings, purpose);
        if (found.isEmpty()) {
            return;
        }
        Records records = found.get();
        boolean isUtf8 = file.charset().equals(StandardCharsets.UTF_8);
        listener.note(name + ": " + records.description()
                + (isUtf8 ? "" : ", " + file.charset() + " (--encoding names another)"));

        Notation notation = survey(records);
        EventRules rules = new EventRules(settings.format().with(notation.timeFormat(records.hasYears())));
        DecimalMark mark = records.decimalMark(notation);
        records.visit(new Records.Visitor() {
            @Override
            public void record(long line, Fields fields, boolean isDoubtful) {
                showProgress("Reading", line);
                take(line, withPlainNumbers(relevant(fields), mark), isDoubtful, rules);
            }

            @Override
            public void refused(long line, Refusal refusal) {
                skip(line, refusal);
            }
        });
        if (skipped > 0) {
            listener.note(
                    String.format(Locale.ROOT, "%s: skipped %,d bad row%s", name, skipped, skipped == 1 ? "" : "s"));
        }
    }

    private Notation survey(Records records) throws IOException {
        Notation notation = new Notation(settings);
        Set<Field> unseen = EnumSet.noneOf(Field.class);
        Stream.of(Field.WEIGHT, Field.GRAPH, Field.OP)
                .filter(field -> settings.format().fields().placeOf(field).isPresent())
                .forEach(unseen::add);
        records.visit(new Records.Visitor() {
            @Override
            public void record(long line, Fields fields, boolean isDoubtful) {
                showProgress("Surveying", line);
                if (!isDoubtful) {
                    unseen.removeIf(fields::has);
                    notation.survey(line, relevant(fields));
                }
            }

            @Override
            public void refused(long line, Refusal refusal) {
                // The second pass reports it.
            }
        });
        if (!unseen.isEmpty() && recordsSeen > 0) {
            throw new BadInputException(
                    "no record has anything where " + unseen.iterator().next().flag() + " says");
        }
        return notation;
    }

    private void showProgress(String work, long line) {
        if (++recordsSeen % RECORDS_PER_PROGRESS == 0) {
            listener.progress(String.format(Locale.ROOT, "%s %s: line %,d", work, name, line));
        }
    }

    private Fields relevant(Fields fields) {
        if (purpose == Purpose.EDGES) {
            fields.remove(Field.TIME);
        }
        if (settings.format().weights() != Weights.SUM) {
            fields.remove(Field.WEIGHT);
        }
        return fields;
    }

    private static Fields withPlainNumbers(Fields fields, DecimalMark mark) {
        for (Field field : List.of(Field.TIME, Field.WEIGHT)) {
            String text = fields.get(field);
            if (text != null) {
                fields.set(field, mark.plain(text));
            }
        }
        return fields;
    }

    private void take(long line, Fields fields, boolean isDoubtful, EventRules rules) {
        if (purpose == Purpose.EDGES) {
            fields.set(Field.TIME, NO_TIME);
        }
        Message message;
        try {
            message = rules.read(fields, OptionalLong.empty(), nowMs);
            if (message instanceof Event event && !graphs.contains(event.graph())) {
                admit(event.graph());
            }
        } catch (Refusal refusal) {
            if (!isDoubtful) {
                skip(line, refusal);
            }
            return;
        }
        if (isDoubtful) {
            throw new BadInputException("line " + line + " could be a comment or a row;"
                    + " give --comments '#%' if such lines are comments, or --comments none");
        }
        messages.accept(message);
    }

    private void admit(String graph) throws Refusal {
        if (purpose == Purpose.EDGES && !graphs.isEmpty()) {
            throw new BadInputException("it holds more than one graph, but an edge list is one snapshot");
        }
        if (graphs.size() >= settings.limits().graphs()) {
            throw settings.limits().tooManyGraphs(graph);
        }
        graphs.add(graph);
    }

    private void skip(long line, Refusal refusal) {
        if (!settings.skipBadRows()) {
            throw new BadInputException(
                    "line " + line + ": " + refusal.reason() + " (--skip-bad-rows goes on without it)", refusal);
        }
        if (++skipped <= SKIPPED_ROWS_SHOWN) {
            listener.note(name + ": line " + line + ": " + refusal.reason());
        }
    }
}
