package io.hubdrift.delivery;

import static io.hubdrift.delivery.SampleAlerts.outgoing;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.delivery.Answer.Kind;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookTest {
    private static final String HOSTILE = "<!channel> @everyone <@12> <at>Al</at> & *co* [x](https://a.example) :tada:"
            + " {{DATE(2026-01-01T00:00:00Z)}}\n# big";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            JSON    | 503 Sun, 01 Mar 2026 09:02:00 GMT                          | AWAY    | 120000
            JSON    | 302 soon                                                   | AWAY    | 0
            JSON    | 429 99999999999999999999                                   | AWAY    | 3600000
            JSON    | 408                                                        | AWAY    | 0
            JSON    | 403                                                        | REFUSED | 0
            JSON    | 500                                                        | CRASHED | 0
            SLACK   | 429 30                                                     | AWAY    | 30000
            DISCORD | 429 1.5                                                    | AWAY    | 1500
            DISCORD | 429;;{"retry_after": 64.57, "global": false}               | AWAY    | 64570
            DISCORD | 200;X-RateLimit-Remaining: 0;X-RateLimit-Reset-After: 1.25 | TAKEN   | 1250
            DISCORD | 200;X-RateLimit-Remaining: 4;X-RateLimit-Reset-After: 1.25 | TAKEN   | 0
            TEAMS   | 202                                                        | TAKEN   | 500
            TEAMS   | 200;;Microsoft Teams endpoint returned HTTP error 429      | AWAY    | 500
            TEAMS   | 200;;Microsoft Teams endpoint returned HTTP error 413      | REFUSED | 500
            """)
    void anAnswerSaysWhoseFaultItIsAndWhenToGoOn(WebhookFormat format, String answer, Kind kind, long pauseMs)
            throws Exception {
        Clock clock = Clock.fixed(Instant.parse("2026-03-01T09:00:00Z"), ZoneOffset.UTC);
        Delivery delivery = new Delivery(new TopicPartition("alerts", 0), 0);
        delivery.add(new Delivery.Entry(outgoing("a", "x"), OutputOwner.Origin.OWN), 0);
        try (WebhookReceiver receiver = new WebhookReceiver(answer.replace(';', '\n'))) {
            Webhook webhook = new Webhook(receiver.url(), format, false, clock);

            assertThat(webhook.post(delivery, List.of(delivery.first())))
                    .extracting(Answer::kind, Answer::pause)
                    .containsExactly(kind, Duration.ofMillis(pauseMs));
            assertThat(webhook).hasToString("127.0.0.1");
            assertThat(receiver.awaitCalls(1).get(0).query())
                    .isEqualTo(format == WebhookFormat.DISCORD ? "wait=true" : null);
            assertThat(receiver.awaitCalls(1).get(0).type())
                    .isEqualTo(format == WebhookFormat.TEAMS ? "application/json; charset=UTF-8" : "application/json");
        }
    }

    @Test
    void discordsUrlKeepsItsQuery() {
        assertThat(WebhookFormat.DISCORD.target(URI.create("http://h/p?thread_id=1")))
                .hasQuery("thread_id=1&wait=true");
        assertThat(WebhookFormat.DISCORD.target(URI.create("http://h/p?wait=false")))
                .hasQuery("wait=false");
    }

    @Test
    void aNameStaysTextInSlack() throws IOException {
        JsonNode body = parse(WebhookFormat.SLACK.body(outgoing("a1", HOSTILE)));

        assertThat(body.get("mrkdwn").asBoolean()).isFalse();
        assertThat(body.at("/blocks/0/text/type").asText()).isEqualTo("plain_text");
        assertThat(body.get("text").asText())
                .isEqualTo(body.at("/blocks/0/text/text").asText())
                .startsWith("Unusual: &lt;!channel&gt; ")
                .contains("\n[warning] &lt;!channel&gt; ", "&amp; *co*")
                .endsWith("id a1")
                .doesNotContain("<", "@everyone", "://")
                .hasLineCount(4);
    }

    @Test
    void aNameStaysTextInDiscord() throws IOException {
        JsonNode body = parse(WebhookFormat.DISCORD.body(outgoing("a1", HOSTILE)));

        assertThat(body.get("allowed_mentions")).hasToString("{\"parse\":[]}");
        assertThat(body.get("content").asText())
                .startsWith("**Unusual: \\<!channel\\> @\u2060everyone \\<@12\\> ")
                .contains("\\*co\\* \\[x\\](https:\u2060\\/\\/a.example) \\:tada:", "\\# big")
                .endsWith("window to 1970-01-01T00:00:00Z, id a1")
                .hasLineCount(4);
    }

    @Test
    void aNameStaysTextInTeams() throws IOException {
        JsonNode body = parse(WebhookFormat.TEAMS.body(outgoing("a1", HOSTILE)));

        assertThat(body.at("/attachments/0/contentType").asText()).isEqualTo("application/vnd.microsoft.card.adaptive");
        assertThat(body.findValuesAsText("type")).containsOnly("message", "AdaptiveCard", "RichTextBlock", "TextRun");
        assertThat(String.join("\n", body.findValuesAsText("text")))
                .contains("& *co*")
                .doesNotContain("<at>", "{{", "://")
                .hasLineCount(4);
    }

    @ParameterizedTest
    @CsvSource({"1, &, 9000", "1, 😀, 9000", "20, *, 300", "20, 漢, 300", "900, x, 30"})
    void aMessageKeepsWithinTheLimitsAndSaysWhatItLeftOut(int count, String letter, int length) throws IOException {
        List<OutgoingAlert> alerts = IntStream.range(0, count)
                .mapToObj(i -> outgoing("id" + i, "n" + i + letter.repeat(length)))
                .toList();
        for (WebhookFormat format : List.of(WebhookFormat.SLACK, WebhookFormat.TEAMS, WebhookFormat.DISCORD)) {
            String json = count == 1 ? format.body(alerts.get(0)) : format.digest("d", alerts);
            JsonNode body = parse(json);

            assertThat(body.path("content").asText()).hasSizeLessThanOrEqualTo(2000);
            assertThat(body.path("text").asText()).hasSizeLessThanOrEqualTo(3000);
            assertThat(json.getBytes(UTF_16)).hasSizeLessThan(28_100);
            assertThat(new String(json.getBytes(UTF_8), UTF_8)).isEqualTo(json).contains("] n0", "1970-01-01");
            int shown = (int) IntStream.range(0, count)
                    .filter(i -> json.matches(".*] n" + i + "\\D.*"))
                    .count();
            assertThat(json.contains("And " + (count - shown) + " more")).isEqualTo(shown < count);
        }
    }

    private static JsonNode parse(String json) throws IOException {
        return new JsonMapper().readTree(json);
    }
}
