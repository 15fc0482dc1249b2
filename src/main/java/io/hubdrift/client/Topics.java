package io.hubdrift.client;

/** The names of the topics that users read and write. */
public record Topics(String edges, String hubs, String rejected) {
    public static final Topics DEFAULT = new Topics("hubdrift.edges", "hubdrift.hubs", "hubdrift.rejected");
}
