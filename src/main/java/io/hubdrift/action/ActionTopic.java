package io.hubdrift.action;

import static io.hubdrift.action.ActionRecords.MUTES;
import static io.hubdrift.action.ActionRecords.VERDICTS;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.CompactedTopic;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicNames;
import io.hubdrift.people.Directory;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The compacted topic that has an application's mutes and verdicts. People wrote them, and the input cannot give them
 * back, so a reset keeps it.
 */
public final class ActionTopic {
    public static final String SUFFIX = "-alert-actions";

    private ActionTopic() {}

    /**
     * Removes every mute and verdict that is about some nodes, with their notes. It needs no running service, and can
     * be repeated. The old values stay in Kafka's files until it compacts them.
     */
    public static void erase(ClusterConfig cluster, String applicationId, Set<String> nodes) {
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            String name = applicationId + SUFFIX;
            if (admin.names().contains(name) && admin.isCompacted(name).orElse(true)) {
                try (CompactedTopic topic = CompactedTopic.open(cluster, admin, name)) {
                    topic.remove(keysAbout(nodes, topic.contents()));
                }
            }
        }
    }

    /** Makes it if it is missing, and reads it. */
    static CompactedTopic open(ClusterConfig cluster, String applicationId, TopicNames others) {
        String name = applicationId + SUFFIX;
        if (others.all().contains(name)) {
            throw new ClusterException("the name " + name + " is taken by another of this service's topics");
        }
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            return CompactedTopic.open(cluster, admin, name);
        }
    }

    private static List<String> keysAbout(Set<String> nodes, CompactedTopic.TopicContents contents) {
        Set<String> wanted = nodes.stream().map(Directory::lookedUpAs).collect(Collectors.toSet());
        Predicate<@Nullable String> isWanted = node -> node != null && wanted.contains(Directory.lookedUpAs(node));
        return Stream.concat(
                        MUTES.allIn(contents).stream()
                                .filter(mute -> isWanted.test(mute.node()))
                                .map(mute -> MUTES.key(mute.id())),
                        VERDICTS.allIn(contents).stream()
                                .filter(verdict -> isWanted.test(verdict.node()))
                                .map(verdict -> VERDICTS.key(verdict.id())))
                .toList();
    }
}
