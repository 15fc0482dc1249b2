package io.hubdrift.delivery;

import io.hubdrift.base.BadInputException;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Posts one message at a time to a URL. The URL is often a secret, so only its host is ever shown. */
public final class Webhook {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int MAX_ANSWER_BYTES = 4096;

    private final URI url;
    private final WebhookFormat format;
    private final boolean isDigest;
    private final Clock clock;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /**
     * Throws {@link BadInputException} if the URL is not one to post to.
     *
     * @param isDigest whether the alerts of a window go in one message
     */
    public Webhook(String url, WebhookFormat format, boolean isDigest, Clock clock) {
        this.format = format;
        this.isDigest = isDigest;
        this.clock = clock;
        try {
            this.url = HttpRequest.newBuilder(format.target(URI.create(url)))
                    .build()
                    .uri();
        } catch (IllegalArgumentException ignored) {
            // Its message quotes the URL.
            throw new BadInputException("--webhook is not a URL that starts with http:// or https://");
        }
        if (this.url.getUserInfo() != null) {
            throw new BadInputException(
                    "--webhook cannot have a user and a password; put a token in its path or query");
        }
    }

    boolean isDigest() {
        return isDigest;
    }

    /** Posts what the gate has let through of a delivery. */
    Answer post(Delivery delivery, List<OutgoingAlert> alerts) throws InterruptedException {
        String id = isDigest ? delivery.digestId() : delivery.first().id();
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("Content-Type", format.contentType())
                .header("User-Agent", "Hubdrift")
                .header("Idempotency-Key", id)
                .POST(HttpRequest.BodyPublishers.ofString(
                        isDigest ? format.digest(id, alerts) : format.body(alerts.get(0))))
                .build();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        // A request's own timeout ends with the headers, and would let an endless body hold up every alert.
        CompletableFuture<HttpResponse<Void>> call = http.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(
                        bytes -> body.write(bytes, 0, Math.min(bytes.length, MAX_ANSWER_BYTES - body.size())))));
        try {
            HttpResponse<Void> response = call.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            return Answer.of(response, body.toString(StandardCharsets.UTF_8), format, clock.instant());
        } catch (TimeoutException e) {
            return Answer.none("no answer in " + TIMEOUT.toSeconds() + " s");
        } catch (ExecutionException e) {
            return Answer.none(
                    e.getCause() instanceof ConnectException ? "no connection" : String.valueOf(e.getCause()));
        } finally {
            call.cancel(true);
        }
    }

    @Override
    public String toString() {
        return url.getHost();
    }
}
