package io.hubdrift.history;

import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.window.TimeSpan;
import org.jspecify.annotations.Nullable;

/**
 * The settings for where the history is, and how much of it is kept.
 *
 * @param keep how far back from the latest window, in event time; null for ever
 * @param maxBytes the size at which SQLite stops growing
 */
public record HistorySettings(DatabaseUrl url, @Nullable TimeSpan keep, long maxBytes) {}
