package io.hubdrift.report;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.RiseOutcome;
import io.hubdrift.alert.RisingNode;
import io.hubdrift.base.TieKind;
import io.hubdrift.event.EventTotals;
import io.hubdrift.graph.Way;
import io.hubdrift.rank.BetweennessMode;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.standing.Core;
import io.hubdrift.standing.DecliningHub;
import io.hubdrift.standing.UnusualHub;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The report on one window of a graph: what changed since the baseline, and who is behind it. The components are the
 * JSON fields, in order. Nothing in it comes from a wall clock, so the same events give the same bytes.
 *
 * @param reason why the status is {@code too-large} or {@code failed}
 * @param change absent when there is a reason
 * @param core absent, like the three lists after it, where there is a reason or the graphs have no past
 * @param truncated present, and true, if hubs were left out to make the report fit a Kafka record
 * @param outcomes of earlier rises; absent if this window decides none
 * @param grouping present if the nodes are groups
 * @param names what to show for the ids in it; absent if none has a name
 */
public record Report(
        int schema,
        String graph,
        Status status,
        @Nullable String reason,
        Extent window,
        Extent baseline,
        @Nullable Change change,
        @Nullable CommunityChanges communities,
        MethodInfo method,
        @Nullable Core core,
        @Nullable List<UnusualHub> unusual,
        @Nullable List<RisingNode> rising,
        @Nullable List<DecliningHub> declining,
        Hubs hubs,
        @Nullable Boolean truncated,
        List<Alert> alerts,
        @Nullable List<RiseOutcome> outcomes,
        @Nullable Grouping grouping,
        @Nullable Map<String, String> names) {
    /** The version of this format. It rises only if a field changes its meaning. */
    public static final int SCHEMA = 1;

    /** With only the first so many nodes in each list, and alerts. */
    public Report truncatedTo(int hubCount, int alertCount) {
        Hubs fewer = new Hubs(
                first(hubCount, hubs.both()), first(hubCount, hubs.emerging()), first(hubCount, hubs.fading()));
        return new Report(
                schema,
                graph,
                status,
                reason,
                window,
                baseline,
                change,
                hubCount == 0 ? null : communities,
                method,
                core == null
                        ? null
                        : new Core(
                                core.size(),
                                core.threshold(),
                                core.warmingUp(),
                                first(hubCount, core.members()),
                                first(hubCount, core.joined()),
                                first(hubCount, core.drifting())),
                unusual == null ? null : first(hubCount, unusual),
                rising == null ? null : first(hubCount, rising),
                declining == null ? null : first(hubCount, declining),
                fewer,
                true,
                first(alertCount, alerts),
                outcomes,
                grouping == null ? null : grouping.first(hubCount),
                names);
    }

    /** The same as a report on groups, with other alerts. */
    public Report ofGroups(Grouping groups, List<Alert> reworded) {
        return new Report(
                schema,
                graph,
                status,
                reason,
                window,
                baseline,
                change,
                communities,
                method,
                core,
                unusual,
                rising,
                declining,
                hubs,
                truncated,
                reworded,
                outcomes,
                groups,
                names);
    }

    /** What to show for an id: its name, if it has one. */
    public String labelOf(String id) {
        return names == null ? id : names.getOrDefault(id, id);
    }

    /** The entries of the lists that go by the graph's past, in one run. */
    public Stream<Highlight> highlights() {
        return Stream.of(
                        Highlight.of("joined", core == null ? null : core.joined(), Core.CoreMember::node),
                        Highlight.of("drifting", core == null ? null : core.drifting(), Core.DriftingMember::node),
                        Highlight.of("unusual", unusual, UnusualHub::node, UnusualHub::rank),
                        Highlight.of("rising", rising, RisingNode::node, RisingNode::rank),
                        Highlight.of("declining", declining, DecliningHub::node, DecliningHub::rank))
                .flatMap(Function.identity());
    }

    /** The subjects of its alerts, which may be more than it has room for, and then the nodes in its lists. */
    public List<String> listedNodes(List<Alert> allAlerts) {
        return Stream.of(
                        allAlerts.stream().map(Alert::node).filter(Objects::nonNull),
                        Stream.of(Direction.values())
                                .flatMap(direction -> hubs.in(direction).stream())
                                .map(RankedHub::node),
                        highlights().map(Highlight::node))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    static <T> List<T> first(int count, List<T> items) {
        return List.copyOf(items.subList(0, Math.min(count, items.size())));
    }

    /** Whether there are hubs, and if not, why. */
    public enum Status {
        /** The baseline ends before the graph's first event. */
        FIRST,
        RANKED,
        UNCHANGED,
        TOO_LARGE,
        /** The ranking threw an exception. */
        FAILED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * The time and size of a snapshot. An edge list has no times or events, and one too large to load no size. The last
     * four are absent where they would be 0 or false.
     *
     * @param events without the repeats
     * @param carried how many of the events came late for an earlier step
     * @param partial whether a replayed file ends early in this window
     * @param lostOffsets how many offsets Kafka deleted unread, of which some may have belonged here
     */
    public record Extent(
            @Nullable Instant start,
            @Nullable Instant end,
            @Nullable Integer nodes,
            @Nullable Integer edges,
            @Nullable Long events,
            @Nullable Long repeats,
            @Nullable Long carried,
            @Nullable Boolean partial,
            @Nullable Long lostOffsets) {
        /** Of a snapshot about which nothing is known yet. */
        public static final Extent TIMELESS = new Extent(null, null, null, null, null, null, null, null, null);

        public Extent {
            repeats = unlessZero(repeats);
            carried = unlessZero(carried);
            partial = Boolean.TRUE.equals(partial) ? true : null;
            lostOffsets = unlessZero(lostOffsets);
        }

        /** Of a window whose snapshot has not been built yet. */
        public static Extent of(long startMs, long endMs, EventTotals events) {
            return new Extent(
                    Instant.ofEpochMilli(startMs),
                    Instant.ofEpochMilli(endMs),
                    null,
                    null,
                    events.received() - events.repeats(),
                    events.repeats(),
                    events.carried(),
                    null,
                    null);
        }

        Extent sized(int nodeCount, int edgeCount) {
            return new Extent(start, end, nodeCount, edgeCount, events, repeats, carried, partial, lostOffsets);
        }

        public Extent missing(boolean isPartial, long offsets) {
            return new Extent(start, end, nodes, edges, events, repeats, carried, isPartial, offsets);
        }

        private static @Nullable Long unlessZero(@Nullable Long count) {
            return count == null || count == 0 ? null : count;
        }
    }

    /** How many ties and nodes differ, and how alike the two graphs are, from 0 to 1. */
    public record Change(
            int edgesAdded,
            int edgesRemoved,
            int edgesReweighted,
            int nodesAdded,
            int nodesRemoved,
            @Nullable Double similarity) {}

    /**
     * How the scores were computed: exactly, or from so many samples. Only DiffRank has a lambda, and undirected ties
     * have no kind.
     */
    public record MethodInfo(
            String name,
            @Nullable Double lambda,
            Distance distance,
            BetweennessMode betweenness,
            @Nullable Integer samples,
            @Nullable TieKind tieKind) {}

    /** The best nodes in each direction. */
    public record Hubs(List<RankedHub> both, List<RankedHub> emerging, List<RankedHub> fading) {
        public static final Hubs NONE = new Hubs(List.of(), List.of(), List.of());

        public List<RankedHub> in(Direction direction) {
            return switch (direction) {
                case BOTH -> both;
                case EMERGING -> emerging;
                case FADING -> fading;
            };
        }

        public Optional<RankedHub> find(Direction direction, String node) {
            return in(direction).stream().filter(hub -> node.equals(hub.node())).findFirst();
        }
    }

    /**
     * A ranked node. A sampled score has a 95% interval.
     *
     * @param degreeBefore how many partners it had, whichever way. In a directed graph, the degrees in and out follow
     * @param edgesAdded how many of its ties are new
     * @param gained the ties that gained the most weight
     * @param kept the heaviest ties that did not change
     * @param moved whether its community does not carry on the one that it had
     * @param likelyNext of an emerging hub, the partners that it is likeliest to get
     */
    public record RankedHub(
            int rank,
            String node,
            double score,
            @Nullable Double scoreLow,
            @Nullable Double scoreHigh,
            @Nullable Long deltaBetweenness,
            int degreeBefore,
            int degreeAfter,
            @Nullable Integer inDegreeBefore,
            @Nullable Integer inDegreeAfter,
            @Nullable Integer outDegreeBefore,
            @Nullable Integer outDegreeAfter,
            int edgesAdded,
            int edgesRemoved,
            List<Tie> gained,
            List<Tie> lost,
            List<Tie> kept,
            @Nullable NodeRole roleBefore,
            @Nullable NodeRole roleAfter,
            @Nullable Boolean moved,
            @Nullable List<String> likelyNext) {}

    /** The weight of a hub's tie to another node; 0 where there is none. It has a way if the graph is directed. */
    public record Tie(
            String node,
            double before,
            double after,
            @Nullable Way way) {}
}
