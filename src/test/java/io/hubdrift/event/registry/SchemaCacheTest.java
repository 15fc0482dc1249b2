package io.hubdrift.event.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.cli.Cli;
import io.hubdrift.client.RegistryLogin;
import io.hubdrift.testing.ExternalTool;
import io.hubdrift.testing.TestRegistry;
import io.hubdrift.testing.TestTopics;
import java.nio.file.Path;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaCacheTest {
    private static final String SECRET = "s3cr3t-word";

    @ParameterizedTest
    @CsvSource({
        "503,the status 503",
        "429,the status 429",
        "401,credentials",
        "404,check --schema-registry-url",
        "0,slow to answer"
    })
    void aRegistryThatDoesNotGiveTheSchemaIsWaitedFor(int status, String reason) throws Exception {
        try (TestRegistry registry = new TestRegistry();
                SchemaCache schemas = new SchemaCache(
                        RegistryLogin.of(registry.url().replace("//", "//app:" + SECRET + "@"), Map.of()))) {
            registry.answer(status);
            assertThat(schemas.isReady(7)).isFalse();
            await().atMost(TestTopics.PATIENCE).until(() -> schemas.problem().isPresent());

            assertThat(schemas.problem().orElseThrow())
                    .contains(registry.url(), reason)
                    .doesNotContain(SECRET);
            assertThat(schemas.isReady(7)).isFalse();
            registry.answer(200);
            assertThat(schemas.decoderOf(7)).isSameAs(BodyDecoder.JSON);
            assertThat(schemas.problem()).isEmpty();
            assertThat(registry.authorizations()).containsOnly("Basic YXBwOnMzY3IzdC13b3Jk");
        }
    }

    @Test
    void aSchemaIsFetchedOnceFromWhicheverServerAnswers() throws Exception {
        try (TestRegistry away = new TestRegistry();
                TestRegistry registry = new TestRegistry();
                SchemaCache schemas = new SchemaCache(RegistryLogin.of(
                        away.url() + "," + registry.url() + "/registry/", Map.of("bearer.auth.token", SECRET)))) {
            away.answer(500);

            assertThat(schemas.decoderOf(1)).isSameAs(schemas.decoderOf(1));
            assertThat(registry.authorizations()).containsExactly("Bearer " + SECRET);
        }
    }

    @Test
    void tlsNeedsACertificateThatIsTrusted(@TempDir Path folder) throws Exception {
        String store = folder.resolve("keys.p12").toString();
        ExternalTool.run(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "SAN=ip:127.0.0.1",
                "-storepass",
                SECRET,
                "-keystore",
                store);
        SSLContext own = RegistryLogin.of(
                        "https://127.0.0.1", Map.of("ssl.keystore.location", store, "ssl.keystore.password", SECRET))
                .tls();

        try (TestRegistry registry = new TestRegistry(own);
                SchemaCache doubting = new SchemaCache(registry.settings());
                SchemaCache trusting = new SchemaCache(RegistryLogin.of(
                        registry.url(), Map.of("ssl.truststore.location", store, "ssl.truststore.password", SECRET)))) {
            assertThat(trusting.decoderOf(7)).isSameAs(BodyDecoder.JSON);
            assertThat(doubting.isReady(7)).isFalse();
            await().atMost(TestTopics.PATIENCE)
                    .until(() -> doubting.problem().orElse("").contains("TLS fails"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--schema-registry-url=registry:8081,is not a URL",
        "--schema-registry-url=http://app:s3cr3t-word@ host,is not a URL",
        "--schema-registry=basic.auth.user.info=s3cr3t-word,USER:PASSWORD",
        "--schema-registry=bearer.token=s3cr3t-word,the nearest is schema-registry.bearer.auth.token",
        "--schema-registry=ssl.truststore.location=absent,cannot be used"
    })
    void aWrongSettingIsRefusedWithoutItsSecret(String flag, String message) {
        String url = flag.contains("-url") ? "--window=1d" : "--schema-registry-url=https://127.0.0.1";

        assertThat(Cli.run("run", url, flag).refusal()).contains(message).doesNotContain(SECRET);
    }
}
