package io.hubdrift.report;

/**
 * What kind of node a hub is in one snapshot. The components are the JSON fields.
 *
 * @param bridges how many communities its neighbours are in
 * @param core its core number
 */
public record NodeRole(CommunityChanges.Community community, int bridges, double pageRank, int core) {}
