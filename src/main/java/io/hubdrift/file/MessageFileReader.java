package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.Message;
import io.hubdrift.event.Op;
import io.hubdrift.event.SnapshotOrder;
import io.hubdrift.event.TiePattern;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.decode.MessageParser;
import io.hubdrift.file.archive.InputFiles;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSelection;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.git.GitRecords;
import io.hubdrift.file.git.GitRepository;
import io.hubdrift.file.mail.MailFormat;
import io.hubdrift.file.people.NodeTable;
import io.hubdrift.file.spelling.AuthorSpeller;
import io.hubdrift.file.spelling.IdSpeller;
import io.hubdrift.file.text.TextFile;
import io.hubdrift.people.Directory;
import io.hubdrift.people.Person;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;

/**
 * Reads the messages of some files, each in two passes: one for the {@link RecordSurvey}, and one to parse the records.
 */
final class MessageFileReader {
    private static final int SKIPPED_ROWS_SHOWN = 5;
    private static final int FILES_DESCRIBED = 5;
    private static final int RECORDS_PER_PROGRESS = 50_000;

    private final FileSettings settings;
    private FileContent content;
    private final long nowMs;
    private final Consumer<Message> messages;
    private final FileProgressListener listener;
    private final Set<String> graphs = new HashSet<>();
    private final Set<String> warnings = new HashSet<>();
    private final MailFormat mail = new MailFormat();
    private final IdSpeller ids;
    private final AuthorSpeller authors = new AuthorSpeller();
    private final TieCheck ties = new TieCheck();
    private Directory nodeTable = Directory.EMPTY;
    private String name = "";
    private SnapshotOrder order = SnapshotOrder.START;
    private long files;
    private long skipped;
    private long unusablePapers;
    private String firstUnusablePaper = "";
    private long filesBefore;
    private long skippedBefore;
    private long futureEnds;
    private long recordsSeen;

    MessageFileReader(
            FileSettings settings,
            FileContent content,
            long nowMs,
            Consumer<Message> messages,
            FileProgressListener listener) {
        this.settings = settings;
        this.content = content;
        this.nowMs = nowMs;
        this.messages = messages;
        this.listener = listener;
        ids = new IdSpeller(settings);
    }

    /**
     * Hands over the messages in the order of the files. An event with an end is followed by its remove.
     *
     * @throws BadInputException with a file's name, for anything that is wrong with it
     */
    void read(List<Path> paths) {
        read(paths, this::read);
        ties.check(InputFiles.nameOf(paths), settings, skipped + unusablePapers > 0);
    }

    /**
     * The same, where another reader decides what to {@linkplain #read(TextFile, FileContent) read each file as}, and
     * there need be no tie.
     */
    void read(List<Path> paths, IOConsumer<TextFile> reader) {
        nodeTable = NodeTable.beside(
                paths.stream().filter(path -> !isRepository(path)).toList(), settings, listener::warn);
        List<Path> repositories = new ArrayList<>();
        InputFiles.forEach(
                paths, settings, listener::note, reader, folder -> isRepository(folder) && repositories.add(folder));
        if (!repositories.isEmpty()) {
            repositories.sort(null);
            InputFiles.named(InputFiles.nameOf(repositories), () -> readHistories(repositories));
        }
        mail.lateReplies()
                .forEach(file -> InputFiles.named(file.getKey(), () -> {
                    name = file.getKey();
                    read(file.getValue());
                }));
        sumUp(InputFiles.nameOf(paths));
    }

    /** A folder is read as files if the user says anything about those. */
    private boolean isRepository(Path path) {
        FileSelection selection = settings.selection();
        return selection.include().isEmpty()
                && selection.format() == null
                && selection.records() == null
                && selection.mailTies() == null
                && !settings.namesColumns()
                && GitRepository.isAt(path);
    }

    private void readHistories(List<Path> repositories) throws IOException {
        name = InputFiles.nameOf(repositories);
        long latestMs = content == FileContent.EVENTS
                ? nowMs + settings.limits().ahead().toMillis()
                : Long.MAX_VALUE;
        try (GitRecords records = new GitRecords(repositories, settings, content, latestMs)) {
            listener.note(name + ": " + records.description());
            read(records);
        }
    }

    private void sumUp(String all) {
        ids.notes().forEach(note -> listener.note(all + ": " + note));
        Stream.concat(mail.warnings(settings).stream(), authors.warning().stream())
                .forEach(warning -> listener.warn(all + ": " + warning));
        if (unusablePapers > 0) {
            listener.warn("left out " + Phrases.count(unusablePapers, "paper") + ", such as " + firstUnusablePaper);
        }
        if (files > 1) {
            listener.note(all + ": read " + Phrases.count(files, "file"));
        }
        if (skipped > 0) {
            listener.note(all + ": skipped " + Phrases.count(skipped, "bad row"));
        }
        if (futureEnds > 0) {
            listener.note(
                    all + ": left out " + Phrases.count(futureEnds, "end") + " in the future, so those ties stay");
        }
    }

    /** Read a file as events first. If it is then read as an edge list, it counts once, and so do its bad rows. */
    void read(TextFile file, FileContent readAs) throws IOException {
        if (readAs == FileContent.EVENTS) {
            filesBefore = files;
            skippedBefore = skipped;
        }
        files = filesBefore;
        skipped = skippedBefore;
        content = readAs;
        read(file);
    }

    private void read(TextFile file) throws IOException {
        name = file.name();
        Optional<FileRecords> found = FileFormats.open(file, settings, content, mail);
        if (found.isEmpty()) {
            return;
        }
        FileRecords records = found.get();
        if (files++ < FILES_DESCRIBED) {
            listener.note(name + ": " + records.description()
                    + file.unusualCharset()
                            .map(charset -> ", " + charset + " (--encoding names another)")
                            .orElse(""));
        }

        if (records.saysItIsDirected() && !settings.format().tieKind().keepsDirection() && files <= FILES_DESCRIBED) {
            listener.note(name
                    + ": it says that it is directed, but is read as undirected; --tie-kind"
                    + " directed keeps the direction");
        }

        read(records);
    }

    private void read(FileRecords records) throws IOException {
        records.notes().forEach(note -> listener.note(name + ": " + note));
        records.warnings().forEach(this::warn);
        ties.expect(records);
        RecordSurvey survey = new RecordSurvey(records, settings, content);
        records.visit(new FileRecords.RecordVisitor() {
            @Override
            public void record(long line, FieldValues fields, boolean isDoubtful) {
                showProgress("Surveying", line);
                if (!isDoubtful) {
                    survey.survey(line, fields);
                    if (!records.hasOwnIds()) {
                        ids.survey(fields);
                    }
                }
            }

            @Override
            public void refused(long line, BadRecordException badRecord) {
                // It stops the command, and may be the cause of whatever else the survey finds.
                if (!settings.skipBadRows()) {
                    skip(line, badRecord);
                }
            }

            @Override
            public boolean hasEnough() {
                return survey.hasEnough();
            }
        });
        EventFormat format = survey.settle(this::warn);
        MessageParser parser = new MessageParser(
                format, records.isBibliography() ? authors::spelt : records.hasOwnIds() ? id -> id : ids::spelt);
        records.visit(new FileRecords.RecordVisitor() {
            @Override
            public void record(long line, FieldValues fields, boolean isDoubtful) {
                showProgress("Reading", line);
                survey.rewrite(
                        fields,
                        format.fields(),
                        () -> take(line, fields, isDoubtful, parser, records.isBibliography()));
            }

            @Override
            public void refused(long line, BadRecordException badRecord) {
                skip(line, badRecord);
            }
        });
    }

    /** The files of one folder tend to be alike, so each warning is given once. */
    private void warn(String warning) {
        if (warnings.size() < FILES_DESCRIBED * FILES_DESCRIBED && warnings.add(warning)) {
            listener.warn(name + ": " + warning);
        }
    }

    private void showProgress(String work, long line) {
        if (++recordsSeen % RECORDS_PER_PROGRESS == 0) {
            listener.progress(String.format(Locale.ROOT, "%s %s: line %,d", work, name, line));
        }
    }

    private void take(long line, FieldValues fields, boolean isDoubtful, MessageParser parser, boolean isPaper) {
        Message message;
        try {
            message = parser.parse(fields.arrivedAt(recordsSeen), OptionalLong.empty(), nowMs);
            message = message instanceof Event event
                            && !nodeTable.isEmpty()
                            && !settings.format().people().privacy().hidesNames()
                    ? named(event)
                    : message;
            if (message instanceof Event event && !graphs.contains(event.graph())) {
                admit(event.graph());
            }
        } catch (BadRecordException badRecord) {
            if (isPaper && badRecord.kind() == BadRecordException.Category.MALFORMED && !fields.has(Field.TIME)) {
                leaveOutPaper(line, "it has no year");
            } else if (isPaper && badRecord.kind() != BadRecordException.Category.MALFORMED) {
                leaveOutPaper(line, badRecord.reason());
            } else if (!isDoubtful) {
                skip(line, badRecord);
            }
            return;
        }
        if (isDoubtful) {
            throw new BadInputException("line " + line + " could be a comment or a row;"
                    + " give --comments '#%' if such lines are comments, or --comments none");
        }
        if (message instanceof Event event) {
            ties.add(event);
        }
        if (message instanceof Event event
                && event.pattern() == TiePattern.VIA
                && event.members().size() > 1) {
            event.members().forEach(member -> messages.accept(event.withIds(event.graph(), List.of(member))));
            return;
        }
        if (message instanceof Event read) {
            order = order.after(read);
            Event event = order.place(read);
            // On a topic, a remove from the future would be rejected.
            long latestMs = nowMs + settings.limits().ahead().toMillis();
            futureEnds += event.hasEnd() && event.op() == Op.ADD && event.endMs() > latestMs ? 1 : 0;
            event.companions(latestMs).forEach(messages);
            messages.accept(event);
        } else {
            messages.accept(message);
        }
    }

    private void leaveOutPaper(long line, String reason) {
        firstUnusablePaper = unusablePapers++ == 0 ? name + ": line " + line + ": " + reason : firstUnusablePaper;
    }

    private Event named(Event event) {
        Map<String, String> names = new HashMap<>(event.names());
        event.members()
                .forEach(id -> nodeTable
                        .find(id)
                        .map(Person::name)
                        .filter(label -> !label.isEmpty() && !label.equals(id))
                        .ifPresent(label -> names.put(id, label)));
        return event.withNames(names);
    }

    private void admit(String graph) throws BadRecordException {
        if (content != FileContent.EVENTS && !graphs.isEmpty()) {
            throw new BadInputException("it holds more than one graph, but an edge list is one snapshot");
        }
        if (graphs.size() >= settings.limits().graphs()) {
            throw settings.limits().tooManyGraphs(graph);
        }
        graphs.add(graph);
    }

    private void skip(long line, BadRecordException fault) {
        BadRecordException badRecord = settings.format().people().privacy().hidesInput() ? fault.withoutInput() : fault;
        if (!settings.skipBadRows()) {
            throw new BadInputException(
                    "line " + line + ": " + badRecord.reason() + " (--skip-bad-rows goes on without it)", badRecord);
        }
        if (++skipped <= SKIPPED_ROWS_SHOWN) {
            listener.note(name + ": line " + line + ": " + badRecord.reason());
        }
    }
}
