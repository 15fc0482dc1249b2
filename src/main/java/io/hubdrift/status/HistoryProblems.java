package io.hubdrift.status;

/** Words the problems of the history. They are those of one instance, as each has its own connection. */
public final class HistoryProblems {
    private HistoryProblems() {}

    public static Problem away(String reason) {
        return Problem.Code.HISTORY_AWAY.with("Hubdrift " + reason.replaceFirst("^(?!cannot )", "has found that ")
                + ". Reports and alerts go on. The history catches up from the topics once this is"
                + " mended, as far back as they reach.");
    }

    public static Problem noScoresTopic(String topic, String refusal) {
        return Problem.Code.NO_SCORES_TOPIC.with(
                "The history lacks the change maps, and the scores of all but the hubs: "
                        + refusal.replaceFirst("\\.$", "") + ". Reports and alerts go on. Create " + topic
                        + ", let Hubdrift read and write it, and restart; or do without, by --history-url none.");
    }
}
