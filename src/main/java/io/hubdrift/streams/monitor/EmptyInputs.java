package io.hubdrift.streams.monitor;

import io.hubdrift.base.Deadline;
import io.hubdrift.base.NearestNames;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.status.StatusInputs.EmptyInput;
import io.hubdrift.streams.task.Deployment;
import io.hubdrift.streams.task.InternalNames;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the input topics that have never had a record, and the topics that may have been meant. */
final class EmptyInputs implements AutoCloseable {
    private static final Duration LOOK_EVERY = Duration.ofSeconds(1);
    private static final Pattern NO_INPUT =
            Pattern.compile(".*(-changelog|-repartition|-alert-actions|\\.hubs|\\.alerts|\\.rejected)|_.*");

    private final ClusterConfig cluster;
    private final Deployment deployment;
    private final List<String> empty;
    private List<EmptyInput> found = List.of();
    private Deadline untilNextLook = Deadline.of(Duration.ZERO);
    private @Nullable TopicAdmin admin;

    EmptyInputs(ClusterConfig cluster, Deployment deployment) {
        this.cluster = cluster;
        this.deployment = deployment;
        empty = new ArrayList<>(deployment.settings().topics().edges());
    }

    /** Once every input has had a record, this asks Kafka no more. */
    List<EmptyInput> look() {
        if (empty.isEmpty() || untilNextLook.hasTime()) {
            return found;
        }
        untilNextLook = Deadline.of(LOOK_EVERY);
        TopicAdmin connected = admin == null ? TopicAdmin.connect(cluster) : admin;
        admin = connected;
        empty.removeIf(topic -> connected.endOffsets(topic) > 0);
        List<String> others = possibleInputs(empty.isEmpty() ? List.of() : connected.names())
                .filter(topic -> !deployment.settings().topics().all().contains(topic))
                .toList();
        found = empty.stream()
                .map(topic -> new EmptyInput(
                        topic,
                        deployment.layout().createdInputs().contains(topic),
                        NearestNames.of(topic, others).findFirst().orElse(null)))
                .toList();
        if (empty.isEmpty()) {
            close();
        }
        return found;
    }

    @Override
    public void close() {
        if (admin != null) {
            admin.close();
            admin = null;
        }
    }

    /** Leaves out what Kafka or any Hubdrift writes. A user's topic may end in "-scores" too. */
    static Stream<String> possibleInputs(Collection<String> topics) {
        return topics.stream()
                .filter(topic -> !NO_INPUT.matcher(topic).matches())
                .filter(topic -> {
                    String application = topic.replaceFirst("-scores$", "");
                    return application.equals(topic)
                            || !topics.contains(InternalNames.changelog(application, InternalNames.SETTINGS));
                });
    }
}
