package io.hubdrift.report;

import java.util.List;

/**
 * What a report on groups says of their people. The components are the JSON fields.
 *
 * @param graph that of the people
 * @param tiesWithin how many of the window's ties were left out for lying within one group
 * @param peopleWithout how many of its people were left out for having no group
 * @param groups those that the report lists, each with the members whose ties to other groups changed most.
 *     It is empty if no person may be named
 */
public record Grouping(String graph, String attribute, long tiesWithin, int peopleWithout, List<GroupMembers> groups) {

    /** One group, and the people behind its change. */
    public record GroupMembers(String group, List<GroupMember> members) {}

    /** A member of a group, with the weight of their ties to other groups while they were in it. */
    public record GroupMember(String node, double before, double after) {}

    Grouping first(int count) {
        return new Grouping(graph, attribute, tiesWithin, peopleWithout, Report.first(count, groups));
    }
}
