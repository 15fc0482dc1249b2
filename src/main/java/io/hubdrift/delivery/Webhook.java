package io.hubdrift.delivery;

import io.hubdrift.base.BadInputException;
import io.hubdrift.metrics.WebhookMeters.CallOutcome;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Posts one alert at a time to a URL. The URL is often a secret, so only its host is ever shown. */
public final class Webhook {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** These are about one alert. Any other failure is the receiver's or the URL's, and can be mended. */
    private static final Set<Integer> REFUSALS = Set.of(400, 413, 422);

    private final URI url;
    private final WebhookFormat format;
    private final Clock clock;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /**
     * The outcome of one call to the webhook.
     *
     * @param retryAfter what the receiver asked for, or zero
     */
    record Answer(CallOutcome outcome, String detail, Duration retryAfter) {}

    /** Throws {@link BadInputException} if the URL is not one to post to. */
    public Webhook(String url, WebhookFormat format, Clock clock) {
        this.format = format;
        this.clock = clock;
        try {
            this.url = HttpRequest.newBuilder(URI.create(url)).build().uri();
        } catch (IllegalArgumentException ignored) {
            // Its message quotes the URL.
            throw new BadInputException("--webhook is not a URL that starts with http:// or https://");
        }
        if (this.url.getUserInfo() != null) {
            throw new BadInputException(
                    "--webhook cannot have a user and a password; put a token in its path or query");
        }
    }

    /** How long to leave between two alerts. Slack takes one message a second. */
    Duration pause() {
        return Duration.ofSeconds(format == WebhookFormat.SLACK ? 1 : 0);
    }

    Answer post(OutgoingAlert alert, byte[] record) throws InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Hubdrift")
                .header("Idempotency-Key", alert.id())
                .POST(HttpRequest.BodyPublishers.ofByteArray(format.body(alert, record)))
                .build();
        // A request's own timeout ends with the headers, and would let an endless body hold up every alert.
        CompletableFuture<HttpResponse<Void>> call = http.sendAsync(request, HttpResponse.BodyHandlers.discarding());
        try {
            HttpResponse<Void> response = call.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            int status = response.statusCode();
            return new Answer(
                    status / 100 == 2
                            ? CallOutcome.DELIVERED
                            : REFUSALS.contains(status) ? CallOutcome.REFUSED : CallOutcome.FAILED,
                    "status " + status,
                    response.headers()
                            .firstValue("Retry-After")
                            .map(this::retryAfter)
                            .orElse(Duration.ZERO));
        } catch (TimeoutException e) {
            return new Answer(CallOutcome.FAILED, "no answer in " + TIMEOUT.toSeconds() + " s", Duration.ZERO);
        } catch (ExecutionException e) {
            boolean isUnreachable = e.getCause() instanceof ConnectException;
            return new Answer(
                    CallOutcome.FAILED, isUnreachable ? "no connection" : String.valueOf(e.getCause()), Duration.ZERO);
        } finally {
            call.cancel(true);
        }
    }

    @Override
    public String toString() {
        return url.getHost();
    }

    /** Seconds, or a date. */
    private Duration retryAfter(String header) {
        try {
            return header.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(header))
                    : Duration.between(
                            clock.instant(),
                            ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }
}
