package io.hubdrift.streams;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.TopicReader;
import io.hubdrift.event.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The settings that give stored windows their meaning, kept beside them from the first event on. Starting with others
 * is refused.
 */
final class StoredSettings {
    private final KeyValueStore<Bytes, byte[]> store;
    private final PipelineSettings settings;

    StoredSettings(KeyValueStore<Bytes, byte[]> store, PipelineSettings settings) {
        this.store = store;
        this.settings = settings;
        of(settings).keySet().forEach(name -> check(settings, name, store.get(key(name))));
    }

    /** Checks against the store's changelog, so that a wrong instance stops before it disturbs those that run. */
    static void checkBeforeJoining(Cluster cluster, PipelineSettings settings) {
        try (TopicReader changelog = new TopicReader(cluster, settings.changelog(Wiring.SETTINGS))) {
            changelog
                    .readToEnd()
                    .forEach(record ->
                            check(settings, new String(record.key(), StandardCharsets.UTF_8), record.value()));
        }
    }

    void pin() {
        of(settings)
                .forEach((name, value) -> store.putIfAbsent(
                        key(name), new Encoder(Format.SETTING, 32).text(value).toBytes()));
    }

    private static Map<String, String> of(PipelineSettings settings) {
        return Map.of("window", settings.timeRules().windows().length().toString());
    }

    private static void check(PipelineSettings settings, String name, byte @Nullable [] stored) {
        if (stored == null) {
            return;
        }
        String was = new Decoder(Format.SETTING, stored).text();
        String is = of(settings).get(name);
        if (is == null) {
            throw new BadInputException("the stored state was made with --" + name + " " + was
                    + ", which this Hubdrift does not have; run the newer Hubdrift that wrote it");
        }
        if (!was.equals(is)) {
            throw new BadInputException(
                    "the stored state of '" + settings.applicationId() + "' was made with --" + name + " "
                            + was + ", and " + is + " would misread it. Go on with --" + name + " " + was
                            + ", or read the input afresh under a new --application-id");
        }
    }

    private static Bytes key(String name) {
        return Bytes.wrap(name.getBytes(StandardCharsets.UTF_8));
    }
}
