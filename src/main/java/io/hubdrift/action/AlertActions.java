package io.hubdrift.action;

import static io.hubdrift.action.ActionRecords.MUTES;
import static io.hubdrift.action.ActionRecords.VERDICTS;

import io.hubdrift.alert.Verdict;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.DaemonThreadFactory;
import io.hubdrift.base.Phrases;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.CompactedTopic;
import io.hubdrift.client.CompactedTopic.TopicContents;
import io.hubdrift.client.TopicNames;
import io.hubdrift.event.NodeIds;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.people.People;
import io.hubdrift.people.Privacy;
import io.hubdrift.report.render.ReportJson;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One instance's view of the mutes and verdicts in the {@link ActionTopic}. It has read them all by the time that it
 * exists, and looks for news before each answer, so instances agree. While Kafka is away it answers from what it knows.
 * Mutes do not need the history. Any thread may use it.
 */
public final class AlertActions implements AutoCloseable {
    private static final int MAX_MUTES = 10_000;

    /** Every instance keeps them in memory. */
    private static final int MAX_MEBIBYTES = 16;

    private static final TopicContents NOTHING = new TopicContents("", 0, Map.of());

    private final @Nullable CompactedTopic topic;
    private final @Nullable String refusal;
    private final ApplicationHistory history;
    private final People people;
    private final Clock clock;
    private final ScheduledExecutorService follower =
            Executors.newSingleThreadScheduledExecutor(new DaemonThreadFactory("hubdrift-actions"));
    private volatile boolean isKafkaAway;
    private volatile ParsedMutes parsed = new ParsedMutes(0, List.of());

    /** The mutes as of an offset, newest first, with those that have run out. */
    private record ParsedMutes(long nextOffset, List<Mute> all) {}

    /** As much of an alert as a mute goes by. Its type may be one that this release does not know. */
    private record MutedParts(String graph, @Nullable String node, String type) {}

    private AlertActions(
            @Nullable CompactedTopic topic,
            @Nullable String refusal,
            ApplicationHistory history,
            People people,
            Clock clock) {
        this.topic = topic;
        this.refusal = refusal;
        this.history = history;
        this.people = people;
        this.clock = clock;
    }

    /**
     * Reads the topic, and keeps the history's verdicts up with it. If the cluster does not allow the topic, there is
     * a {@link #refusal}, and nothing is muted.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The task never fails, and closing stops it.
    public static AlertActions start(
            ClusterConfig cluster,
            String applicationId,
            TopicNames others,
            ApplicationHistory history,
            People people,
            Clock clock) {
        CompactedTopic topic;
        try {
            topic = ActionTopic.open(cluster, applicationId, others);
        } catch (ClusterException e) {
            if (e.isTransient()) {
                throw e;
            }
            return new AlertActions(null, e.getMessage(), history, people, clock);
        }
        try {
            // A format from the future is refused now, and not at each request.
            MUTES.allIn(topic.contents());
            VERDICTS.allIn(topic.contents());
        } catch (RuntimeException e) {
            topic.close();
            throw e;
        }
        AlertActions actions = new AlertActions(topic, null, history, people, clock);
        actions.follower.scheduleWithFixedDelay(actions::follow, 0, 1, TimeUnit.SECONDS);
        return actions;
    }

    /** Why the cluster does not let the topic be used. */
    public Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Changes whenever a mute or a verdict does. It asks nobody. */
    public String revision() {
        TopicContents known = topic == null ? NOTHING : topic.contents();
        return known.nextOffset() + "." + inForce(known).size();
    }

    /** Those in force, newest first. */
    public List<Mute> mutes() {
        return inForce(latest());
    }

    public MuteIndex muteIndex() {
        return new MuteIndex(mutes(), people.directory());
    }

    /** Whether a record of the alerts topic is to be held back now. */
    public boolean isMuted(byte[] alert) {
        MutedParts parts = ReportJson.readValue(alert, MutedParts.class);
        return muteIndex().matches(parts.graph(), parts.node(), parts.type());
    }

    /** Adds a mute, of a graph and a node as a user gave them. */
    public Mute mute(
            @Nullable String graph,
            @Nullable String node,
            @Nullable String type,
            @Nullable Instant until,
            @Nullable String note) {
        Instant now = clock.instant();
        if (graph == null && node == null && type == null) {
            throw new BadInputException("a mute needs a node, a graph or a type");
        }
        if (until != null && !until.isAfter(now)) {
            throw new BadInputException("until is " + until + ", which has passed; a mute goes by the clock, and not by"
                    + " the time of the events");
        }
        String name = graph == null ? null : NodeIds.normalised(graph);
        Mute mute = new Mute(
                UUID.randomUUID().toString(),
                name,
                node == null ? null : resolve(node, name),
                type,
                until,
                note,
                now.truncatedTo(ChronoUnit.MILLIS));
        TopicContents contents = usable().read();
        if (inForce(contents).size() >= MAX_MUTES) {
            throw new BadInputException("there are " + Phrases.number(MAX_MUTES) + " mutes, the limit; end some first");
        }
        usable().remove(all(contents).stream()
                .filter(old -> !old.isInForce(now))
                .map(old -> MUTES.key(old.id()))
                .toList());
        put(MUTES.key(mute.id()), MUTES.write(mute));
        return mute;
    }

    /** Gives the mute that it has ended, if there was one. */
    public Optional<Mute> end(String id) {
        Optional<Mute> found = inForce(usable().read()).stream()
                .filter(mute -> mute.id().equals(id))
                .findFirst();
        found.ifPresent(mute -> usable().remove(List.of(MUTES.key(id))));
        return found;
    }

    /** Replaces any earlier verdict on the alert. The history has it when this returns. */
    public void judge(Verdict verdict) {
        put(VERDICTS.key(verdict.id()), VERDICTS.write(verdict));
        updateHistory();
    }

    /** Gives the verdict that it has taken back, if there was one. */
    public Optional<Verdict> withdraw(String alertId) {
        String key = VERDICTS.key(alertId);
        Optional<Verdict> found =
                Optional.ofNullable(usable().read().values().get(key)).map(VERDICTS::read);
        if (found.isPresent()) {
            usable().remove(List.of(key));
            updateHistory();
        }
        return found;
    }

    /** Gives the history every verdict so far. */
    public void updateHistory() {
        if (topic != null) {
            VerdictRows.copy(latest(), history);
        }
    }

    public Instant now() {
        return clock.instant();
    }

    @Override
    public void close() {
        follower.shutdownNow();
        Optional.ofNullable(topic).ifPresent(CompactedTopic::close);
    }

    /** The id that alerts have for a node that a user has named. Every node of a mute comes through here. */
    private String resolve(String node, @Nullable String graph) {
        if (graph != null && people.isGroupGraph(graph)) {
            return NodeIds.normalised(node);
        }
        String id = people.personOf(NodeIds.typed(node));
        Privacy privacy = people.privacy();
        // Making the pseudonym here would let anyone who can reach the page look a person up.
        if (privacy.groupsOnly() || !privacy.nodeOf(id).equals(id)) {
            throw new BadInputException("the node must be "
                    + (privacy.groupsOnly() ? "" : "a pseudonym, as 'hubdrift people pseudonym' prints it, or ")
                    + "a group, with the name of its graph");
        }
        if (privacy.isErased(id)) {
            throw new BadInputException("that person has been erased, and has no alerts to mute");
        }
        return id;
    }

    private void put(String key, byte[] value) {
        long others = usable().contents().values().entrySet().stream()
                .filter(entry -> !entry.getKey().equals(key))
                .mapToLong(entry -> entry.getValue().bytes().length)
                .sum();
        if (others + value.length > MAX_MEBIBYTES << 20) {
            throw new BadInputException(
                    "mutes and verdicts have reached their limit of " + MAX_MEBIBYTES + " MiB; remove some first");
        }
        usable().put(key, value);
    }

    private CompactedTopic usable() {
        if (topic == null) {
            throw new ClusterException("mutes and verdicts cannot be kept: " + refusal);
        }
        return topic;
    }

    /** Only the follower waits for a cluster that is known to be away. */
    private TopicContents latest() {
        return topic == null ? NOTHING : isKafkaAway ? topic.contents() : read();
    }

    private TopicContents read() {
        try {
            usable().read();
            isKafkaAway = false;
        } catch (ClusterException e) {
            isKafkaAway = true;
        }
        return usable().contents();
    }

    private void follow() {
        try {
            VerdictRows.copy(read(), history);
        } catch (RuntimeException e) {
            // The status names a database that is away.
            LoggerFactory.getLogger(AlertActions.class).debug("The verdicts have not been copied: {}", e.toString());
        }
    }

    private List<Mute> inForce(TopicContents contents) {
        Instant now = clock.instant();
        return all(contents).stream().filter(mute -> mute.isInForce(now)).toList();
    }

    private List<Mute> all(TopicContents contents) {
        ParsedMutes known = parsed;
        if (known.nextOffset() != contents.nextOffset()) {
            known = new ParsedMutes(
                    contents.nextOffset(),
                    MUTES.allIn(contents).stream()
                            .sorted(Comparator.comparing(Mute::created)
                                    .thenComparing(Mute::id)
                                    .reversed())
                            .toList());
            parsed = known;
        }
        return known.all();
    }
}
