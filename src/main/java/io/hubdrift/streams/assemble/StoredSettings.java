package io.hubdrift.streams.assemble;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.TieKind;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.TopicReader;
import io.hubdrift.people.People;
import io.hubdrift.people.Privacy;
import io.hubdrift.people.Pseudonyms;
import io.hubdrift.store.ByteStore;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.StoredFormat;
import io.hubdrift.streams.task.InternalNames;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.Windows;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The settings that give stored windows their meaning, kept beside them from the first event on. Starting with others
 * is refused.
 */
public final class StoredSettings {
    private static final String PSEUDONYM_KEY = "pseudonym-key";

    /**
     * What holds where a setting is not stored. The empty ones are stored only if they are set, so that a release which
     * lacks them can still read the state of a service that does not use them.
     */
    private static final Map<String, String> WHERE_ABSENT =
            Map.of("tie-kind", TieKind.UNDIRECTED.toString(), "ignore-case", "", PSEUDONYM_KEY, "", "groups-only", "");

    private final ByteStore store;
    private final PipelineSettings settings;
    private boolean isStored;

    public StoredSettings(ByteStore store, PipelineSettings settings) {
        this.store = store;
        this.settings = settings;
        Map<String, byte[]> stored = new LinkedHashMap<>();
        of(settings).keySet().forEach(name -> stored.compute(name, (same, none) -> store.get(key(name))));
        check(settings, stored);
    }

    /**
     * Checks against the store's changelog, so that a wrong instance stops before it disturbs those that run.
     *
     * @return whether release 1.0.0 stored the settings
     */
    public static boolean checkBeforeJoining(ClusterConfig cluster, PipelineSettings settings) {
        List<ConsumerRecord<byte[], byte[]>> stored = readChangelog(cluster, settings.applicationId());
        Map<String, byte[]> values = new LinkedHashMap<>();
        stored.forEach(record -> values.put(new String(record.key(), StandardCharsets.UTF_8), record.value()));
        check(settings, values);
        return stored.stream().anyMatch(StoredSettings::isFirstVersion);
    }

    /** Whether release 1.0.0 stored an application's settings. Its changelog must exist. */
    public static boolean areFirstVersion(ClusterConfig cluster, String applicationId) {
        return readChangelog(cluster, applicationId).stream().anyMatch(StoredSettings::isFirstVersion);
    }

    /** Refuses a key, or the lack of one, that does not fit an application's state. Its changelog must exist. */
    public static void checkKey(ClusterConfig cluster, String applicationId, Privacy privacy) {
        List<ConsumerRecord<byte[], byte[]>> stored = readChangelog(cluster, applicationId);
        String was = stored.stream()
                .filter(record -> Arrays.equals(record.key(), key(PSEUDONYM_KEY)))
                .map(record -> new BinaryReader(StoredFormat.SETTING, record.value()).text())
                .findAny()
                .orElse("");
        if (!stored.isEmpty() && !was.equals(fingerprintOf(privacy))) {
            throw new BadInputException("the stored state of '" + applicationId + "' was made "
                    + (was.isEmpty()
                            ? "without --pseudonym-key"
                            : "with pseudonyms; give its --pseudonym-key and --group-by"));
        }
    }

    public void storeIfAbsent() {
        if (isStored) {
            return;
        }
        isStored = true;
        of(settings).forEach((name, value) -> {
            if (store.get(key(name)) == null && !(WHERE_ABSENT.containsKey(name) && value.isEmpty())) {
                store.put(
                        key(name),
                        new BinaryWriter(StoredFormat.SETTING, 32).text(value).toBytes());
            }
        });
    }

    private static List<ConsumerRecord<byte[], byte[]>> readChangelog(ClusterConfig cluster, String applicationId) {
        List<ConsumerRecord<byte[], byte[]>> stored = new ArrayList<>();
        try (TopicReader changelog =
                new TopicReader(cluster, InternalNames.changelog(applicationId, InternalNames.SETTINGS))) {
            changelog.readToEnd(record -> {
                if (record.value() != null && !StoredStatus.isStatus(record.key())) {
                    stored.add(record);
                }
            });
        }
        return stored;
    }

    private static boolean isFirstVersion(ConsumerRecord<byte[], byte[]> setting) {
        return new BinaryReader(StoredFormat.SETTING, setting.value()).version() == 1;
    }

    /** By name, with those first that others follow from. One that is not set is empty. */
    private static Map<String, String> of(PipelineSettings settings) {
        Windows windows = settings.timeSettings().windows();
        TimeSteps steps = windows.steps();
        Map<String, String> values = new LinkedHashMap<>();
        values.put("cumulative", windows.isCumulative() ? "true" : "");
        values.put("window", windows.length().toString());
        values.put("step", steps.length().toString());
        values.put("baseline-lag", windows.lag().toString());
        values.put(
                "zone",
                steps.zone().normalized().equals(ZoneOffset.UTC)
                        ? "UTC"
                        : steps.zone().normalized().getId());
        values.put("window-origin", Objects.toString(steps.origin(), ""));
        values.put("weights", settings.format().weights().toString());
        values.put("tie-kind", settings.format().tieKind().toString());
        People people = settings.format().people();
        values.put("ignore-case", people.ignoresCase() ? "true" : "");
        values.put(PSEUDONYM_KEY, fingerprintOf(people.privacy()));
        values.put("groups-only", people.privacy().groupsOnly() ? "true" : "");
        return values;
    }

    private static String fingerprintOf(Privacy privacy) {
        return Optional.ofNullable(privacy.pseudonyms())
                .map(Pseudonyms::fingerprint)
                .orElse("");
    }

    private static void check(PipelineSettings settings, Map<String, byte[]> stored) {
        stored.forEach((name, value) -> compare(settings, name, new BinaryReader(StoredFormat.SETTING, value).text()));
        WHERE_ABSENT.forEach((name, value) -> {
            if (!stored.isEmpty() && !stored.containsKey(name)) {
                compare(settings, name, value);
            }
        });
    }

    private static void compare(PipelineSettings settings, String name, String was) {
        String is = of(settings).get(name);
        if (is == null) {
            throw new BadInputException("the stored state was made with --" + name + " " + was
                    + ", which this Hubdrift does not have; run the newer Hubdrift that wrote it");
        }
        if (!was.equals(is)) {
            String difference = name.equals(PSEUDONYM_KEY) && !was.isEmpty() && !is.isEmpty()
                    ? "with another --pseudonym-key, or --group-by domain has come or gone. Go on as before"
                    : phrase(name, was) + ", and would be misread " + phrase(name, is) + ". Go on " + phrase(name, was);
            throw new BadInputException("the stored state of '" + settings.applicationId() + "' was made " + difference
                    + ", or read the input again with 'hubdrift reset' or under a new --application-id");
        }
    }

    private static String phrase(String name, String value) {
        return value.isEmpty()
                ? "without --" + name
                : "with --" + name + (value.equals("true") || name.equals(PSEUDONYM_KEY) ? "" : " " + value);
    }

    private static byte[] key(String name) {
        return name.getBytes(StandardCharsets.UTF_8);
    }
}
