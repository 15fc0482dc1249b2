package io.hubdrift.client;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;

/** Looks up and deletes consumer groups, on the connection of a {@link TopicAdmin}. */
public final class GroupAdmin {
    private final Admin admin;

    GroupAdmin(Admin admin) {
        this.admin = admin;
    }

    /** The next offset that a group will read of each partition. */
    public Map<TopicPartition, Long> offsets(String group) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        TopicAdmin.await(
                        admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(),
                        "cannot read the offsets of the group " + group)
                .forEach((partition, place) -> {
                    if (place != null) {
                        offsets.put(partition, place.offset());
                    }
                });
        return offsets;
    }

    /** Where a group's members are. */
    public List<String> hosts(String group) {
        try {
            return TopicAdmin.await(
                            admin.describeConsumerGroups(List.of(group)).all(), "cannot look up the group " + group)
                    .values()
                    .stream()
                    .flatMap(found -> found.members().stream())
                    .map(MemberDescription::host)
                    .map(host -> host.replaceFirst("^/", ""))
                    .distinct()
                    .toList();
        } catch (ClusterException e) {
            TopicAdmin.rethrowUnless(GroupIdNotFoundException.class, e);
            return List.of();
        }
    }

    /** Says whether the group is gone. It is not if it has members. */
    public boolean delete(String group) {
        try {
            TopicAdmin.await(admin.deleteConsumerGroups(List.of(group)).all(), "cannot delete the group " + group);
        } catch (ClusterException e) {
            if (e.getCause() instanceof GroupNotEmptyException) {
                return false;
            }
            TopicAdmin.rethrowUnless(GroupIdNotFoundException.class, e);
        }
        return true;
    }
}
