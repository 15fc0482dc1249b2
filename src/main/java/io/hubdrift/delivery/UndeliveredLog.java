package io.hubdrift.delivery;

import io.hubdrift.report.render.ReportJson;
import io.hubdrift.status.Problem;
import io.hubdrift.status.WebhookProblems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file of the alerts that were given up, with a line of JSON for each. It names no person. */
public final class UndeliveredLog {
    private static final Logger LOG = LoggerFactory.getLogger(UndeliveredLog.class);
    private static final int VERSION = 1;
    private static final Duration PROBLEM_LASTS = Duration.ofDays(1);

    private final Path file;
    private final Clock clock;
    private final List<UndeliveredAlert> recent = new ArrayList<>();

    /** The components are the JSON fields. */
    private record UndeliveredAlert(int version, Instant at, String id, String type, String answer) {
        UndeliveredAlert {
            Objects.requireNonNull(at);
        }
    }

    /** Reads the file in this folder, if there is one. */
    public UndeliveredLog(Path dataDir, Clock clock) {
        this.file = dataDir.resolve("undelivered.jsonl");
        this.clock = clock;
        try {
            if (Files.exists(file)) {
                new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                        .lines()
                        .forEach(this::read);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }

    synchronized void add(OutgoingAlert alert, Answer answer) {
        UndeliveredAlert line =
                new UndeliveredAlert(VERSION, clock.instant(), alert.id(), alert.type(), answer.detail());
        recent.add(line);
        LOG.error(
                "Alert {} ({}) is undelivered: the webhook takes others, but refuses it with {}.",
                line.id(),
                line.type(),
                line.answer());
        try {
            String json = new String(ReportJson.writeValue(line), StandardCharsets.UTF_8);
            Files.writeString(file, json + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            LOG.error("Cannot write {}: {}", file, e.toString());
        }
    }

    synchronized Optional<Problem> problem() {
        recent.removeIf(line -> line.at().plus(PROBLEM_LASTS).isBefore(clock.instant()));
        if (recent.isEmpty()) {
            return Optional.empty();
        }
        UndeliveredAlert last = recent.get(recent.size() - 1);
        return Optional.of(WebhookProblems.undelivered(recent.size(), last.id(), last.type(), last.answer(), file));
    }

    private void read(String json) {
        try {
            Optional.ofNullable(ReportJson.readValue(json.getBytes(StandardCharsets.UTF_8), UndeliveredAlert.class))
                    .ifPresent(recent::add);
        } catch (UncheckedIOException e) {
            LOG.warn("A line of {} is damaged, and is passed over.", file);
        }
    }
}
