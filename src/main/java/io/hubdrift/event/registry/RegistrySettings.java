package io.hubdrift.event.registry;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The address of a Schema Registry, and how to log in to it.
 *
 * @param urls of the registry's servers, without any user or password
 * @param headers sent with every request
 * @param tls for its connections, unless Java's default will do
 */
public record RegistrySettings(
        List<URI> urls,
        Map<String, String> headers,
        @Nullable SSLContext tls) {
    /** The addresses alone, as the headers hold secrets. */
    @Override
    public String toString() {
        return urls.stream().map(URI::toString).collect(Collectors.joining(","));
    }
}
