package io.hubdrift.streams;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.RecordKey;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.decode.MessageParser;
import io.hubdrift.event.json.JsonFieldReader;
import io.hubdrift.event.time.EpochUnit;
import java.time.Duration;
import java.util.Collections;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.kstream.TimeWindows;

/** The topologies that the benchmark holds ours against. They use our parser, and count the events they finish. */
final class ReferenceTopologies {
    private static final JsonFieldReader JSON =
            new JsonFieldReader(FieldMapping.STANDARD, InputLimits.DEFAULT, EpochUnit.AUTO);
    private static final MessageParser RULES = new MessageParser(EventFormat.DEFAULT);

    private ReferenceTopologies() {}

    static Topology parseOnly(String topic, LongAdder finished) {
        StreamsBuilder builder = new StreamsBuilder();
        events(builder, topic).foreach((key, event) -> finished.increment());
        return builder.build();
    }

    /** Counts each tie in each hour, by the record's time. With a short grace it would drop most events as late. */
    static Topology windowedCount(String topic, LongAdder finished) {
        Serde<String> text = Serdes.String();
        StreamsBuilder builder = new StreamsBuilder();
        events(builder, topic)
                .map((key, event) ->
                        KeyValue.pair(Collections.min(event.members()) + "|" + Collections.max(event.members()), ""))
                .repartition(Repartitioned.with(text, text))
                .peek((tie, nothing) -> finished.increment())
                .groupByKey(Grouped.with(text, text))
                .windowedBy(TimeWindows.ofSizeAndGrace(Duration.ofHours(1), Duration.ofDays(30)))
                .count();
        return builder.build();
    }

    private static KStream<byte[], Event> events(StreamsBuilder builder, String topic) {
        return builder.stream(topic, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .flatMapValues(value -> {
                    try {
                        return RULES.parse(
                                                JSON.read(value, 0, RecordKey.NONE),
                                                OptionalLong.empty(),
                                                System.currentTimeMillis())
                                        instanceof Event event
                                ? Collections.singleton(event)
                                : Collections.emptySet();
                    } catch (BadRecordException badRecord) {
                        throw new IllegalStateException(badRecord);
                    }
                });
    }
}
