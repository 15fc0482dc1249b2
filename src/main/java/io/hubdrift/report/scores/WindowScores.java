package io.hubdrift.report.scores;

import java.util.List;

/**
 * The scores and the change map of one window.
 *
 * @param limit how many ranks were kept, if that left some nodes out; otherwise 0
 */
public record WindowScores(List<NodeScore> nodes, int limit, ChangeMap map) {}
