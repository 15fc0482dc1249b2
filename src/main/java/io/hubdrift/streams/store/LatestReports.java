package io.hubdrift.streams.store;

import io.hubdrift.metrics.AssemblerMeters;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.streams.codec.BinaryReader;
import io.hubdrift.streams.codec.BinaryWriter;
import io.hubdrift.streams.codec.StoredFormat;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Stores the head of each graph's latest report, so that its metrics are back as soon as its task is, not a window
 * later.
 */
public record LatestReports(KeyValueStore<Bytes, byte[]> store) {
    private static final int MAX_BYTES = 256 << 10;

    public void put(GraphRegistry.GraphState graph, Report report) {
        byte[] json = ReportJson.writeWithin(report.truncatedTo(AssemblerMeters.TOP, 0), MAX_BYTES);
        store.put(
                StoreKeys.latest(graph.number()),
                new BinaryWriter(StoredFormat.LATEST, json.length + 8)
                        .bytes(json)
                        .toBytes());
    }

    public Optional<Report> of(GraphRegistry.GraphState graph) {
        return Optional.ofNullable(store.get(StoreKeys.latest(graph.number())))
                .map(stored -> ReportJson.read(
                        new BinaryReader(StoredFormat.LATEST, stored).bytes().toBytes()));
    }
}
