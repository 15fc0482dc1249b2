package io.hubdrift.status;

import io.hubdrift.base.Phrases;
import java.nio.file.Path;

/** Words the problems of the webhook. They are those of the instance that posts the alerts. */
public final class WebhookProblems {
    private WebhookProblems() {}

    public static Problem failing(String host, String answer, long waiting, boolean mayBeMore, String oldestId) {
        return Problem.Code.WEBHOOK_FAILING.with("The webhook at " + host + " does not take alerts (" + answer
                + "). Hubdrift keeps " + (mayBeMore ? "at least " : "") + Phrases.count(waiting, "undelivered alert")
                + ", from " + oldestId + " on, and keeps trying."
                + " Check the receiver, --webhook and --webhook-format.");
    }

    public static Problem undelivered(long count, String lastId, String lastType, String answer, Path file) {
        return Problem.Code.UNDELIVERED_ALERTS.with("Within the last day, Hubdrift gave up on "
                + Phrases.count(count, "alert") + " that the webhook refused while it took others. The latest is "
                + lastId + " (" + lastType + ", " + answer + "). " + file + " lists every undelivered alert.");
    }
}
