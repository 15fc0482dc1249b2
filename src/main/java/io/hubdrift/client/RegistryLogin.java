package io.hubdrift.client;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.registry.RegistrySettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;

/**
 * Reads the address, credentials and TLS settings of a Schema Registry, under the names that Confluent's clients give
 * them.
 */
public final class RegistryLogin {
    private static final String USER_INFO = "basic.auth.user.info";
    private static final String TOKEN = "bearer.auth.token";

    /** Confluent Cloud wants these beside a token. */
    private static final Map<String, String> CLOUD_HEADERS = Map.of(
            "bearer.auth.logical.cluster",
            "target-sr-cluster",
            "bearer.auth.identity.pool.id",
            "Confluent-Identity-Pool-Id");

    /** Accepted so that a client's settings can be copied. Whichever credentials are there get used. */
    private static final Set<String> SOURCES =
            Set.of("basic.auth.credentials.source", "bearer.auth.credentials.source");

    private static final ConfigDef TLS = new ConfigDef().withClientSslSupport();

    private RegistryLogin() {}

    /** The keys that may follow "schema-registry.". */
    public static Set<String> keys() {
        Stream<String> stores = TLS.names().stream()
                .filter(name -> name.matches("ssl\\.(truststore|keystore|key)\\..*|ssl\\.protocol"));
        return Stream.of(Stream.of(USER_INFO, TOKEN), CLOUD_HEADERS.keySet().stream(), SOURCES.stream(), stores)
                .flatMap(Function.identity())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Throws {@link BadInputException}, with no secret in its message. */
    public static RegistrySettings of(String urls, Map<String, String> properties) {
        List<URI> given = Stream.of(urls.split(",")).map(RegistryLogin::parse).toList();
        if (given.isEmpty()) {
            throw notAUrl();
        }
        String userInfo = properties.getOrDefault(USER_INFO, given.get(0).getUserInfo());
        String token = properties.get(TOKEN);
        if (userInfo != null && (token != null || !userInfo.contains(":"))) {
            throw new BadInputException("give the Schema Registry either schema-registry." + USER_INFO
                    + " as USER:PASSWORD, or schema-registry." + TOKEN);
        }
        Map<String, String> headers = new HashMap<>();
        if (userInfo != null) {
            headers.put(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(StandardCharsets.UTF_8)));
        } else if (token != null) {
            headers.put("Authorization", "Bearer " + token.strip());
        }
        CLOUD_HEADERS.forEach((key, header) ->
                Optional.ofNullable(properties.get(key)).ifPresent(value -> headers.put(header, value)));
        if (headers.values().stream().anyMatch(value -> !value.matches("[ -~]+"))) {
            throw new BadInputException(
                    "a schema-registry.bearer.auth setting has a character that HTTP does not allow");
        }
        List<URI> bare = given.stream()
                .map(url -> URI.create(
                        url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort())
                                + url.getRawPath().replaceFirst("/+$", "")))
                .toList();
        return new RegistrySettings(
                bare,
                Map.copyOf(headers),
                properties.keySet().stream().anyMatch(key -> key.startsWith("ssl.")) ? tls(properties) : null);
    }

    private static URI parse(String text) {
        try {
            URI url = new URI(text.strip());
            if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?") || url.getPort() > 0xffff) {
                throw notAUrl();
            }
            return url;
        } catch (URISyntaxException ignored) {
            throw notAUrl(); // Its message quotes the URL, which may hold a password.
        }
    }

    private static BadInputException notAUrl() {
        return new BadInputException("--schema-registry-url is not a URL that starts with http:// or https://");
    }

    private static SSLContext tls(Map<String, String> properties) {
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            factory.configure(TLS.parse(properties));
            return factory.sslContext();
        } catch (KafkaException e) {
            throw new BadInputException("the schema-registry.ssl.* settings cannot be used: " + e.getMessage(), e);
        }
    }
}
