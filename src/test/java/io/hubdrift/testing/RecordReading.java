package io.hubdrift.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Op;
import io.hubdrift.event.decode.MessageDecoder;
import io.hubdrift.event.registry.SchemaCache;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.input.EventOptions;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decodes one Kafka record with the settings of {@code run}, and writes what it was in a few words. */
public final class RecordReading {
    /** The record's own timestamp. */
    public static final long OWN_MS = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();

    private RecordReading() {}

    /** Takes settings as in "source-field=a target-field=b". */
    public static MessageDecoder decoder(String settings, SchemaCache schemas) {
        Map<String, String> named = Stream.of(settings.split(" "))
                .filter(each -> !each.isEmpty())
                .collect(Collectors.toMap(each -> each.split("=")[0], each -> each.split("=")[1]));
        return new MessageDecoder(SettingSources.read(named, new EventOptions()).format(), schemas);
    }

    /** As in "al+bo 2024-01-01 x2.0 in red, replacing al+cy"; or "nobody", or the reason why it is refused. */
    public static String read(MessageDecoder decoder, byte[] key, byte[] value) {
        try {
            Event event = (Event) decoder.decode(key, value, 0, OWN_MS, System.currentTimeMillis());
            return event.hasNoTies()
                    ? "nobody"
                    : String.join("+", event.members()) + " "
                            + Instant.ofEpochMilli(event.timeMs()).toString().replace("T00:00:00Z", "")
                            + (event.weight() == 1 ? "" : " x" + event.weight())
                            + (event.graph().equals(Event.DEFAULT_GRAPH) ? "" : " in " + event.graph())
                            + (event.op() == Op.REMOVE ? " remove" : "")
                            + (event.replaced() == null
                                    ? ""
                                    : ", replacing "
                                            + String.join("+", event.replaced().members()));
        } catch (BadRecordException badRecord) {
            return badRecord.kind() + ": " + badRecord.reason();
        }
    }

    /** JSON that is written with single quotes. */
    public static byte[] json(String text) {
        return text.isEmpty() ? null : text.replace('\'', '"').getBytes(UTF_8);
    }
}
