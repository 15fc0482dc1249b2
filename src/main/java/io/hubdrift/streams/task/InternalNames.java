package io.hubdrift.streams.task;

/**
 * The names of the state stores and the repartition. They are part of the names of internal topics, and must never
 * change.
 */
public final class InternalNames {
    public static final String JOURNAL = "journal";
    public static final String WINDOWS = "windows";
    public static final String SETTINGS = "settings";
    public static final String BATCHES = "batches";
    public static final String COLLECTOR_GUARD = "collector-guard";
    public static final String ASSEMBLER_GUARD = "assembler-guard";

    private InternalNames() {}

    public static String batchesTopic(String applicationId) {
        return applicationId + "-" + BATCHES + "-repartition";
    }

    public static String scoresTopic(String applicationId) {
        return applicationId + "-scores";
    }

    /** It is made by the first erasure, and a reset keeps it. */
    public static String erasedTopic(String applicationId) {
        return applicationId + "-erased";
    }

    public static String changelog(String applicationId, String store) {
        return applicationId + "-" + store + "-changelog";
    }
}
