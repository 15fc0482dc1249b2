package io.hubdrift.store;

import io.hubdrift.alert.history.IdHashes;
import io.hubdrift.alert.history.RiseState;
import io.hubdrift.event.Event;
import io.hubdrift.event.InputLimits;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.People;
import io.hubdrift.report.render.RedactedJson;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.standing.NodeStanding;
import io.hubdrift.store.ChunkStore.StoredStep;
import io.hubdrift.store.GraphRegistry.GraphState;
import io.hubdrift.store.StoreKeys.ChunkKind;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.store.codec.EventCodec;
import io.hubdrift.store.codec.RiseStateCodec;
import io.hubdrift.store.codec.StandingCodec;
import io.hubdrift.store.codec.StepCounts;
import io.hubdrift.store.codec.StoredFormat;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Takes the erased out of the store of an assembler that is stopped, as if their events had been left out. Each value
 * is changed in place, so a second run completes one of which only the lower keys were saved.
 */
public final class StoreErasure {
    private final ByteStore store;
    private final ErasedIds erased;

    /** Names and the alert history go by hashes, which only the ids themselves give. */
    private final Set<String> ids;

    private boolean hasFound;

    /** Takes those of the erased ids that are known. It adds any other spelling that it comes upon. */
    public StoreErasure(ByteStore store, ErasedIds erased, Set<String> ids) {
        this.store = store;
        this.erased = erased;
        this.ids = new HashSet<>(ids);
    }

    /** Says whether a graph of people had any of them. */
    public boolean run() {
        for (int batch = 0; store.get(StoreKeys.buffered(batch)) != null; batch++) {
            change(StoreKeys.buffered(batch), this::buffered);
        }
        for (GraphState graph : new GraphRegistry(store, InputLimits.DEFAULT, People.NONE).all()) {
            erase(graph);
        }
        return hasFound;
    }

    private void erase(GraphState graph) {
        int number = graph.number();
        byte[] latest = store.get(StoreKeys.latest(number));
        boolean isOfGroups = latest != null && ReportJson.read(reportIn(latest)).grouping() != null;
        Predicate<String> isErased = isOfGroups ? erased.among(true) : this::isErasedPerson;
        change(
                StoreKeys.latest(number),
                stored -> new BinaryWriter(StoredFormat.LATEST, 0)
                        .bytes(RedactedJson.ofReport(reportIn(stored), erased))
                        .toBytes());
        Stream.of(ChunkKind.EVENTS, ChunkKind.BASES)
                .flatMap(kind -> stepsOf(kind, number))
                .forEach(this::eraseEvents);
        eraseStandings(number, isErased);
        ids.forEach(id -> hasFound |= new StoredNames(store).forget(graph, id));

        LongSet hashes = new LongOpenHashSet(ids.stream()
                .filter(erased.among(isOfGroups))
                .map(IdHashes::ofNode)
                .toList());
        stepsOf(ChunkKind.TRACES, number)
                .forEach(step -> dropItems(step, 0, in -> TraceCodec.isAbout(in, hashes::contains)));
        stepsOf(ChunkKind.ACTIVITY, number)
                .forEach(step -> dropItems(
                        step,
                        2,
                        in -> hashes.contains(ActivityCodec.readNode(in).hash())));
        change(StoreKeys.rises(number), stored -> {
            RiseState state = RiseStateCodec.read(stored);
            List<RiseState.PendingRise> others = state.pending().stream()
                    .filter(rise ->
                            !hashes.contains(rise.hash()) && (rise.alerted() == null || !isErased.test(rise.alerted())))
                    .toList();
            return RiseStateCodec.write(
                    new RiseState(state.since(), state.model(), others, state.judged(), state.lasted()));
        });
    }

    private boolean isErasedPerson(String id) {
        if (!erased.contains(id)) {
            return false;
        }
        ids.add(id);
        hasFound = true;
        return true;
    }

    private byte[] buffered(byte[] stored) {
        BinaryWriter out = new BinaryWriter(StoredFormat.BUFFERED, stored.length);
        for (BinaryReader in = new BinaryReader(StoredFormat.BUFFERED, stored); in.hasMore(); ) {
            int graph = in.smallVarint();
            long step = in.int64();
            long offsetMs = in.varint();
            readEvent(new BinaryReader(in.bytes()))
                    .ifPresent(event -> EventBuffer.write(out, graph, step, offsetMs, event));
        }
        return out.toBytes();
    }

    private void eraseEvents(StoredStep step) {
        StepCounts counts = StepCounts.EMPTY;
        int lastBytes = 0;
        for (int chunk = 0; chunk < step.counts().chunks(); chunk++) {
            ChunkBuilder left = new ChunkBuilder();
            for (BinaryReader in = new BinaryReader(step.chunk(chunk)); in.hasMore(); ) {
                long offsetMs = in.varint();
                readEvent(in).ifPresent(event -> left.add(offsetMs, event));
            }
            step.store().replace(step, chunk, left.events());
            counts = counts.plus(left.counts());
            lastBytes = left.events().length();
        }
        long repeats =
                Math.min(step.counts().events().repeats(), counts.events().received());
        step.store()
                .setCounts(
                        step.graph(),
                        step.step(),
                        counts.withRepeats(repeats).inChunks(step.counts().chunks(), lastBytes));
    }

    /** Gives what is left of it, packed. */
    private Optional<ByteSlice> readEvent(BinaryReader in) {
        Event event = EventCodec.read(in, 0).without(this::isErasedPerson);
        return event.hasNoTies() ? Optional.empty() : Optional.of(ByteSlice.of(EventCodec.pack(event)));
    }

    /** The core holds a share of the total, so that must lose their standing too. */
    private void eraseStandings(int graph, Predicate<String> isErased) {
        for (StoredStep step : stepsOf(ChunkKind.STANDINGS, graph).toList()) {
            DoubleSummaryStatistics others = new DoubleSummaryStatistics();
            boolean hadAny = dropItems(step, 0, in -> {
                NodeStanding node = StandingCodec.readNode(in);
                boolean goes = isErased.test(node.id());
                others.accept(goes ? 0 : node.standing());
                return goes;
            });
            if (hadAny && step.step() == StoredStandings.windowOf(store, graph)) {
                change(StoreKeys.standing(graph), stored -> {
                    BinaryReader in = new BinaryReader(StoredFormat.STANDINGS, stored);
                    BinaryWriter out = new BinaryWriter(StoredFormat.STANDINGS, 64).int64(in.int64());
                    StandingCodec.write(StandingCodec.readGraph(in).withTotal(others.getSum()), out);
                    return out.toBytes();
                });
            }
        }
    }

    /**
     * Drops items from a step's chunks, and says whether there were any.
     *
     * @param countsBefore how many counts come before the first item
     * @param goes reads one item
     */
    private static boolean dropItems(StoredStep step, int countsBefore, Predicate<BinaryReader> goes) {
        boolean hasDropped = false;
        for (int chunk = 0; chunk < step.counts().chunks(); chunk++) {
            BinaryReader in = new BinaryReader(step.chunk(chunk));
            BinaryWriter left = new BinaryWriter(in.rest().length());
            for (int count = 0; chunk == 0 && count < countsBefore; count++) {
                left.varint(in.varint());
            }
            while (in.hasMore()) {
                ByteSlice start = in.rest();
                if (goes.test(in)) {
                    hasDropped = true;
                } else {
                    left.raw(in.readSince(start));
                }
            }
            step.store().replace(step, chunk, left.view());
        }
        return hasDropped;
    }

    private Stream<StoredStep> stepsOf(ChunkKind kind, int graph) {
        return new ChunkStore(store, kind).parts(graph, Long.MIN_VALUE, Long.MAX_VALUE).stream();
    }

    private void change(byte[] key, UnaryOperator<byte[]> change) {
        Optional.ofNullable(store.get(key)).ifPresent(stored -> store.put(key, change.apply(stored)));
    }

    private static byte[] reportIn(byte[] latest) {
        return new BinaryReader(StoredFormat.LATEST, latest).bytes().toBytes();
    }
}
