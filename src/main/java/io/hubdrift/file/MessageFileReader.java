package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.Message;
import io.hubdrift.event.WeightMode;
import io.hubdrift.event.decode.MessageParser;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.NotationDetector;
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

/** Reads the messages of a file in two passes: one for the {@link NotationDetector}, and one to parse the records. */
final class MessageFileReader {
    private static final int SKIPPED_ROWS_SHOWN = 5;
    private static final int RECORDS_PER_PROGRESS = 50_000;

    /** The ties of an edge list are all at one time. */
    private static final String NO_TIME = "1970-01-01T00:00:00Z";

    private final FileSettings settings;
    private final FileContent content;
    private final long nowMs;
    private final Consumer<Message> messages;
    private final FileProgressListener listener;
    private final String name;
    private final Set<String> graphs = new HashSet<>();
    private long skipped;
    private long recordsSeen;

    private MessageFileReader(
            String name,
            FileSettings settings,
            FileContent content,
            long nowMs,
            Consumer<Message> messages,
            FileProgressListener listener) {
        this.name = name;
        this.settings = settings;
        this.content = content;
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
            FileContent content,
            long nowMs,
            Consumer<Message> messages,
            FileProgressListener listener) {
        TextFile.read(
                path,
                settings.encoding(),
                new MessageFileReader(TextFile.nameOf(path), settings, content, nowMs, messages, listener)::read);
    }

    private void read(TextFile file) throws IOException {
        Optional<FileRecords> found = FileFormats.open(file, settings, content);
        if (found.isEmpty()) {
            return;
        }
        FileRecords records = found.get();
        boolean isUtf8 = file.charset().equals(StandardCharsets.UTF_8);
        listener.note(name + ": " + records.description()
                + (isUtf8 ? "" : ", " + file.charset() + " (--encoding names another)"));

        NotationDetector notation = survey(records);
        MessageParser parser = new MessageParser(settings.format().with(notation.timeFormat(records.hasYears())));
        DecimalMark mark = records.decimalMark(notation);
        records.visit(new FileRecords.RecordVisitor() {
            @Override
            public void record(long line, FieldValues fields, boolean isDoubtful) {
                showProgress("Reading", line);
                take(line, withPlainNumbers(relevant(fields), mark), isDoubtful, parser);
            }

            @Override
            public void refused(long line, BadRecordException badRecord) {
                skip(line, badRecord);
            }
        });
        if (skipped > 0) {
            listener.note(
                    String.format(Locale.ROOT, "%s: skipped %,d bad row%s", name, skipped, skipped == 1 ? "" : "s"));
        }
    }

    private NotationDetector survey(FileRecords records) throws IOException {
        NotationDetector notation = new NotationDetector(settings);
        Set<Field> unseen = EnumSet.noneOf(Field.class);
        Stream.of(Field.WEIGHT, Field.GRAPH, Field.OP)
                .filter(field -> settings.format().fields().locationOf(field).isPresent())
                .forEach(unseen::add);
        records.visit(new FileRecords.RecordVisitor() {
            @Override
            public void record(long line, FieldValues fields, boolean isDoubtful) {
                showProgress("Surveying", line);
                if (!isDoubtful) {
                    unseen.removeIf(fields::has);
                    notation.survey(line, relevant(fields));
                }
            }

            @Override
            public void refused(long line, BadRecordException badRecord) {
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

    private FieldValues relevant(FieldValues fields) {
        if (content == FileContent.EDGES) {
            fields.remove(Field.TIME);
        }
        if (settings.format().weights() != WeightMode.SUM) {
            fields.remove(Field.WEIGHT);
        }
        return fields;
    }

    private static FieldValues withPlainNumbers(FieldValues fields, DecimalMark mark) {
        for (Field field : List.of(Field.TIME, Field.WEIGHT)) {
            String text = fields.get(field);
            if (text != null) {
                fields.set(field, mark.plain(text));
            }
        }
        return fields;
    }

    private void take(long line, FieldValues fields, boolean isDoubtful, MessageParser parser) {
        if (content == FileContent.EDGES) {
            fields.set(Field.TIME, NO_TIME);
        }
        Message message;
        try {
            message = parser.parse(fields, OptionalLong.empty(), nowMs);
            if (message instanceof Event event && !graphs.contains(event.graph())) {
                admit(event.graph());
            }
        } catch (BadRecordException badRecord) {
            if (!isDoubtful) {
                skip(line, badRecord);
            }
            return;
        }
        if (isDoubtful) {
            throw new BadInputException("line " + line + " could be a comment or a row;"
                    + " give --comments '#%' if such lines are comments, or --comments none");
        }
        messages.accept(message);
    }

    private void admit(String graph) throws BadRecordException {
        if (content == FileContent.EDGES && !graphs.isEmpty()) {
            throw new BadInputException("it holds more than one graph, but an edge list is one snapshot");
        }
        if (graphs.size() >= settings.limits().graphs()) {
            throw settings.limits().tooManyGraphs(graph);
        }
        graphs.add(graph);
    }

    private void skip(long line, BadRecordException badRecord) {
        if (!settings.skipBadRows()) {
            throw new BadInputException(
                    "line " + line + ": " + badRecord.reason() + " (--skip-bad-rows goes on without it)", badRecord);
        }
        if (++skipped <= SKIPPED_ROWS_SHOWN) {
            listener.note(name + ": line " + line + ": " + badRecord.reason());
        }
    }
}
