package io.hubdrift.event.registry;

import io.hubdrift.base.DaemonThreadFactory;
import io.hubdrift.base.Workers;
import io.hubdrift.event.BadRecordException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the decoder of each schema id, and fetches new ones on a thread of its own. While the registry is away it keeps
 * trying, with a backoff from a quarter of a second to ten. Any thread may use it.
 */
public final class SchemaCache implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SchemaCache.class);
    private static final int MAX_SCHEMAS = 10_000;
    private static final Duration FIRST_WAIT = Duration.ofMillis(250);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(5);

    /** A lookup that takes longer than this is told of, even if it has not failed yet. */
    private static final Duration SLOW = Duration.ofSeconds(3);

    /** An unknown id is asked about again after this long, as it may have been registered since. */
    private static final Duration UNKNOWN_FOR = Duration.ofSeconds(30);

    private final RegistrySettings settings;
    private final RegistryClient client;
    private final Map<Integer, CompletableFuture<CachedSchema>> schemas = new ConcurrentHashMap<>();
    private final ExecutorService fetcher =
            Executors.newSingleThreadExecutor(new DaemonThreadFactory("hubdrift-registry"));
    private volatile @Nullable Lookup current;

    /** A schema's decoder, or why there is none. */
    private record CachedSchema(@Nullable BodyDecoder decoder, String fault, long atNanos) {}

    /** The lookup that is under way, and why it has not ended. */
    private record Lookup(int id, long startNanos, @Nullable String failure) {}

    public SchemaCache(RegistrySettings settings) {
        this.settings = settings;
        client = new RegistryClient(settings);
    }

    /** Whether {@link #decoderOf} would return at once. If not, the schema is on its way. */
    public boolean isReady(int id) {
        CompletableFuture<CachedSchema> lookup = lookUp(id);
        CachedSchema cached = lookup.getNow(null);
        if (cached != null
                && cached.decoder() == null
                && System.nanoTime() - cached.atNanos() > UNKNOWN_FOR.toNanos()) {
            schemas.remove(id, lookup);
            return lookUp(id).isDone();
        }
        return cached != null;
    }

    /** Waits for the registry, however long. Throws if it has no such schema, or none that can be read. */
    public BodyDecoder decoderOf(int id) throws BadRecordException {
        CachedSchema cached = lookUp(id).join();
        BodyDecoder decoder = cached.decoder();
        if (decoder == null) {
            throw BadRecordException.malformed(cached.fault());
        }
        return decoder;
    }

    /** Says what is being waited for and why, if anything is. */
    public Optional<String> problem() {
        return Optional.ofNullable(current)
                .filter(lookup -> lookup.failure() != null || System.nanoTime() - lookup.startNanos() > SLOW.toNanos())
                .map(lookup -> "The Schema Registry at " + settings + " has not given the schema " + lookup.id() + ": "
                        + Objects.requireNonNullElse(lookup.failure(), "it is slow to answer") + ".");
    }

    @Override
    public void close() {
        fetcher.shutdownNow();
        schemas.values().forEach(lookup -> lookup.cancel(false));
    }

    private CompletableFuture<CachedSchema> lookUp(int id) {
        CompletableFuture<CachedSchema> known = schemas.get(id);
        if (known != null) {
            return known;
        }
        // Records of noise each have an id of their own. They must not push out the schemas that are in use.
        if (schemas.size() >= MAX_SCHEMAS
                && !schemas.values()
                        .removeIf(lookup -> lookup.isDone() && lookup.join().decoder() == null)) {
            schemas.values().removeIf(CompletableFuture::isDone);
        }
        return schemas.computeIfAbsent(id, first -> CompletableFuture.supplyAsync(() -> fetch(id), fetcher));
    }

    private CachedSchema fetch(int id) {
        try {
            return new CachedSchema(compile(id, fetchPatiently(id)), "", System.nanoTime());
        } catch (BadRecordException badRecord) {
            return new CachedSchema(null, badRecord.reason(), System.nanoTime());
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        } finally {
            current = null;
        }
    }

    private RegisteredSchema fetchPatiently(int id) throws BadRecordException, InterruptedException {
        long startNanos = System.nanoTime();
        current = new Lookup(id, startNanos, null);
        for (Duration wait = FIRST_WAIT; ; wait = Collections.min(List.of(wait.multipliedBy(2), LONGEST_WAIT))) {
            try {
                return client.fetch(id);
            } catch (RegistryAwayException e) {
                current = new Lookup(id, startNanos, e.getMessage());
                if (wait.equals(FIRST_WAIT)) {
                    LOG.warn("{} Hubdrift keeps trying.", problem().orElseThrow());
                }
                Thread.sleep(
                        Math.max(wait.toMillis(), Math.min(e.retryAfter().toMillis(), LONGEST_RETRY_AFTER.toMillis())));
            }
        }
    }

    private static BodyDecoder compile(int id, RegisteredSchema schema) throws BadRecordException {
        try {
            return switch (schema.type()) {
                case "AVRO" -> new AvroDecoder(schema);
                case "PROTOBUF" -> new ProtobufDecoder(ProtoDescriptors.of(schema));
                case "JSON" -> BodyDecoder.JSON;
                default -> throw new IllegalArgumentException("its type is " + schema.type());
            };
        } catch (RuntimeException | StackOverflowError e) {
            throw BadRecordException.malformed("the schema " + id + " cannot be read: "
                    + BadRecordException.quote(String.valueOf(e.getMessage())));
        }
    }
}
