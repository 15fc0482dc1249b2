package io.hubdrift.streams.collect;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * Lets a processor write to its stores just before a commit, so that it need not after every record.
 *
 * <p>Kafka Streams has no callback for that, but it does empty every store's cache into the store beneath, on the
 * stream thread and inside the transaction. So a hook is armed by putting its number in the cache of a store that
 * exists for this alone, and runs when the number reaches the store.
 */
public final class CommitHooks implements KeyValueBytesStoreSupplier {

    private final KeyValueBytesStoreSupplier plain;
    private final Map<Long, Hook> hooks = new ConcurrentHashMap<>();
    private final AtomicLong numbers = new AtomicLong();

    /** An action that one task runs before a commit. */
    final class Hook implements AutoCloseable {
        private final long number = numbers.incrementAndGet();
        private final KeyValueStore<Bytes, byte[]> cache;
        private final Runnable action;
        private boolean isArmed;

        private Hook(KeyValueStore<Bytes, byte[]> cache, Runnable action) {
            this.cache = cache;
            this.action = action;
        }

        /** Has the action run once, between now and the next commit. That may be at once, if there is no cache. */
        void arm() {
            if (!isArmed) {
                isArmed = true;
                byte[] bytes = ByteBuffer.allocate(Long.BYTES).putLong(number).array();
                cache.put(Bytes.wrap(bytes), bytes);
            }
        }

        @Override
        public void close() {
            hooks.remove(number);
        }
    }

    /** The store must be built with caching and without logging. */
    public CommitHooks(String storeName) {
        plain = Stores.inMemoryKeyValueStore(storeName);
    }

    /** Adds a hook, given the task's instance of the store. */
    Hook add(KeyValueStore<Bytes, byte[]> cache, Runnable action) {
        Hook hook = new Hook(cache, action);
        hooks.put(hook.number, hook);
        return hook;
    }

    @Override
    public String name() {
        return plain.name();
    }

    @Override
    public String metricsScope() {
        return plain.metricsScope();
    }

    @Override
    @SuppressWarnings("unchecked") // The proxy has the same type as the store behind it.
    public KeyValueStore<Bytes, byte[]> get() {
        KeyValueStore<Bytes, byte[]> store = plain.get();
        InvocationHandler watcher = (proxy, method, args) -> {
            if (method.getName().equals("put") && args[1] instanceof byte[] number) {
                run(ByteBuffer.wrap(number).getLong());
            }
            try {
                return method.invoke(store, args);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        return (KeyValueStore<Bytes, byte[]>) Proxy.newProxyInstance(
                KeyValueStore.class.getClassLoader(), new Class<?>[] {KeyValueStore.class}, watcher);
    }

    private void run(long number) {
        Hook hook = hooks.get(number);
        if (hook != null) {
            hook.isArmed = false;
            hook.action.run();
        }
    }
}
