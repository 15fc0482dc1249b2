package io.hubdrift.delivery;

import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The outcome of one call to the webhook.
 *
 * @param detail for the log and the status. It has nothing of the answer's body, which may quote the alert
 * @param pause the least time to leave before the next call
 */
record Answer(Kind kind, String detail, Duration pause) {
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

    /** Request Timeout, Too Early and Too Many Requests. */
    private static final Set<Integer> TRY_LATER = Set.of(408, 425, 429);

    /** A connector of Teams answers 200, and has the true status in the body. */
    private static final Pattern TEAMS_ERROR = Pattern.compile("endpoint returned HTTP error (\\d{3})");

    /** In the JSON of Discord's 429. */
    private static final Pattern RETRY_AFTER = Pattern.compile("\"retry_after\"\\s*:\\s*([\\d.]+)");

    /** What an answer says about the message. */
    enum Kind {
        TAKEN,
        /** A 4xx. The fault may be the receiver's or this message's. */
        REFUSED,
        /** A 500. It mostly passes, but a receiver may also choke on one message. */
        CRASHED,
        /** The receiver is down, busy or elsewhere, whatever the message. */
        AWAY;

        int triesBeforeProbing() {
            return this == CRASHED ? 8 : 2;
        }
    }

    static Answer none(String cause) {
        return new Answer(Kind.AWAY, cause, Duration.ZERO);
    }

    static Answer of(HttpResponse<?> response, String body, WebhookFormat format, Instant now) {
        int status = find(TEAMS_ERROR, body)
                .filter(found -> format == WebhookFormat.TEAMS)
                .map(Integer::parseInt)
                .orElse(response.statusCode());
        Kind kind = kindOf(status);
        HttpHeaders headers = response.headers();
        boolean isQuotaUsedUp = headers.allValues("X-RateLimit-Remaining").contains("0");
        Duration asked = Stream.of(
                        headers.firstValue("Retry-After").filter(found -> kind != Kind.TAKEN),
                        find(RETRY_AFTER, body).filter(found -> status == 429),
                        headers.firstValue("X-RateLimit-Reset-After").filter(found -> isQuotaUsedUp))
                .flatMap(Optional::stream)
                .map(text -> length(text, now))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        Duration pause = Collections.max(List.of(format.pause(), Collections.min(List.of(asked, LONGEST_PAUSE))));
        return new Answer(kind, "status " + status, pause);
    }

    private static Kind kindOf(int status) {
        if (status / 100 == 2) {
            return Kind.TAKEN;
        }
        if (status / 100 == 4 && !TRY_LATER.contains(status)) {
            return Kind.REFUSED;
        }
        return status == 500 ? Kind.CRASHED : Kind.AWAY;
    }

    private static Optional<String> find(Pattern pattern, String body) {
        return pattern.matcher(body).results().findFirst().map(found -> found.group(1));
    }

    /** Of seconds, which may have a fraction, or until a date. */
    private static Duration length(String text, Instant now) {
        try {
            return text.matches("\\d+(\\.\\d+)?")
                    ? Duration.ofMillis((long) Math.ceil(1000 * Double.parseDouble(text)))
                    : Duration.between(
                            now,
                            ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }
}
