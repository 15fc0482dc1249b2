package io.hubdrift.report;

import io.hubdrift.report.scores.WindowScores;
import org.jspecify.annotations.Nullable;

/**
 * All that comes of ranking one window.
 *
 * @param scores absent if they are turned off, or the window could not be ranked
 */
public record WindowResult(Report report, @Nullable WindowScores scores) {}
