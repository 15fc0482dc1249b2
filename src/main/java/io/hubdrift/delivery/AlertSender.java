package io.hubdrift.delivery;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.metrics.WebhookMeters;
import io.hubdrift.metrics.WebhookMeters.CallOutcome;
import io.hubdrift.status.Problem;
import io.hubdrift.status.WebhookProblems;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes committed alerts from their topic to a {@link Webhook}, at least once. It has a thread and a consumer group of
 * its own, so a receiver that is down holds up nothing else. {@link AlertFeed} reads the alerts, and {@link Backlog}
 * says which to try and when.
 */
public final class AlertSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertSender.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration WAIT_AFTER_FAULT = Duration.ofSeconds(5);

    /** Fewer in a row are routine, as with a 429. */
    private static final int FAILURES_FOR_A_PROBLEM = 3;

    private final Supplier<AlertFeed> feeds;
    private final Webhook webhook;
    private final AlertGate gate;
    private final UndeliveredLog undelivered;
    private final WebhookMeters meters;
    private final Thread thread = new Thread(this::run, "hubdrift-webhook");
    private int failures;
    private String lastFailure = "";
    private volatile @Nullable Problem failing;
    private volatile boolean isClosing;

    private AlertSender(
            Supplier<AlertFeed> feeds,
            Webhook webhook,
            AlertGate gate,
            UndeliveredLog undelivered,
            WebhookMeters meters) {
        this.feeds = feeds;
        this.webhook = webhook;
        this.gate = gate;
        this.undelivered = undelivered;
        this.meters = meters;
    }

    /** Instances of one application share the work. A new one starts at the topic's oldest alert. */
    public static AlertSender start(
            ClusterConfig cluster,
            OutputOwner owner,
            String topic,
            Webhook webhook,
            AlertGate gate,
            UndeliveredLog undelivered,
            WebhookMeters meters) {
        AlertSender sender = new AlertSender(
                () -> new AlertFeed(cluster, owner, topic, webhook.isDigest(), AlertSender::nowMs),
                webhook,
                gate,
                undelivered,
                meters);
        sender.thread.setDaemon(true);
        sender.thread.start();
        return sender;
    }

    /** For the status. Any thread may ask. */
    public List<Problem> problems() {
        return Stream.concat(Stream.ofNullable(failing), undelivered.problem().stream())
                .toList();
    }

    @Override
    public void close() {
        isClosing = true;
        thread.interrupt();
        try {
            thread.join(AlertFeed.CLOSE_TIMEOUT.multipliedBy(2).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (!isClosing) {
                try (AlertFeed feed = feeds.get()) {
                    follow(feed);
                } catch (RuntimeException e) {
                    if (!isClosing) {
                        meters.count(CallOutcome.FAILED);
                        LOG.warn("Alerts for the webhook at {} have to wait: {}", webhook, e.toString());
                        Thread.sleep(WAIT_AFTER_FAULT.toMillis());
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(AlertFeed feed) throws InterruptedException {
        Optional<Delivery> due = Optional.empty();
        while (!isClosing) {
            feed.poll(due.isPresent() ? Duration.ZERO : POLL);
            due = feed.backlog().due(nowMs()).filter(feed::isWhole);
            if (due.isPresent()) {
                attempt(due.get(), feed);
            }
            failing = feed.backlog().stream()
                    .findFirst()
                    .filter(oldest -> failures >= FAILURES_FOR_A_PROBLEM)
                    .map(oldest -> WebhookProblems.failing(
                            webhook.toString(),
                            lastFailure,
                            feed.alertsWaiting(),
                            feed.isFull(),
                            oldest.first().id()))
                    .orElse(null);
        }
    }

    private void attempt(Delivery delivery, AlertFeed feed) throws InterruptedException {
        List<OutgoingAlert> unsent = feed.unsent(delivery);
        List<OutgoingAlert> passed = new ArrayList<>();
        for (OutgoingAlert alert : unsent) {
            gate.pass(alert.json().getBytes(StandardCharsets.UTF_8))
                    .ifPresent(json -> passed.add(OutgoingAlert.read(json).orElseThrow()));
        }
        if (passed.isEmpty()) {
            feed.backlog().removeIf(delivery::equals);
        } else if (!post(delivery, passed, feed.backlog())) {
            return;
        }
        feed.finish(delivery);
        for (int muted = passed.size(); muted < unsent.size(); muted++) {
            meters.count(CallOutcome.MUTED);
        }
    }

    /** Says whether the delivery is done with. */
    private boolean post(Delivery delivery, List<OutgoingAlert> alerts, Backlog<Delivery> backlog)
            throws InterruptedException {
        Answer answer = webhook.post(delivery, alerts);
        if (!backlog.settle(answer, nowMs())) {
            failures++;
            lastFailure = answer.detail();
            meters.count(CallOutcome.FAILED);
            LOG.warn(
                    "Alert {} did not reach the webhook at {} ({}). It will be tried again.",
                    alerts.get(0).id(),
                    webhook,
                    answer.detail());
            return false;
        }
        failures = 0;
        boolean isTaken = answer.kind() == Answer.Kind.TAKEN;
        if (!isTaken) {
            alerts.forEach(alert -> undelivered.add(alert, answer));
        }
        meters.count(isTaken ? CallOutcome.DELIVERED : CallOutcome.REFUSED);
        return true;
    }

    private static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
