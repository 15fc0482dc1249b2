package io.hubdrift.report;

/**
 * A hub's role in one snapshot: its community, how many communities it bridges, and how central it is. The components
 * are the JSON fields.
 *
 * @param bridges how many communities its neighbours are in
 * @param core its core number
 */
public record NodeRole(CommunityChanges.Community community, int bridges, double pageRank, int core) {}
