package io.hubdrift.status;

import java.util.Locale;

/**
 * One entry in the status's list of things that an operator should mend. The components are the JSON fields.
 *
 * @param code one of {@link Code}, or one that a later version has added
 * @param message gives the figure, an example, and the command or flag that mends it
 */
public record Problem(String code, String message) {
    /** Of a directory of people that cannot be read again, for this reason. */
    public static Problem badDirectory(String fault) {
        return Code.BAD_DIRECTORY.with(
                "This instance keeps its last good directory, as it cannot use the new one. " + fault + ".");
    }

    /** Of a cluster that does not allow the topic of mutes and verdicts, for this reason. */
    public static Problem noActionsTopic(String topic, String refusal) {
        return Code.NO_ACTIONS_TOPIC.with("No alert is muted, and none can be given a verdict: "
                + refusal.replaceFirst("\\.$", "") + ". Reports and alerts go on. Create " + topic
                + " with cleanup.policy=compact, let Hubdrift read and write it, and restart.");
    }

    /** The kinds of problem. */
    public enum Code {
        BROKER_AWAY,
        STALLED,
        NO_INPUT,
        MALFORMED_RECORDS,
        LATE_EVENTS,
        RANKING_FAILED,
        TOO_LARGE,
        FOREIGN_REPORTS,
        REGISTRY_AWAY,
        HISTORY_AWAY,
        LOW_DISK,
        THROTTLED,
        NO_SCORES_TOPIC,
        NO_ACTIONS_TOPIC,
        LOST_INPUT,
        WEBHOOK_FAILING,
        UNDELIVERED_ALERTS,
        BAD_DIRECTORY,
        DIRECTORIES_DIFFER;

        Problem with(String message) {
            return new Problem(toString(), message);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
