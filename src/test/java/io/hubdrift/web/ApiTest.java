package io.hubdrift.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hubdrift.report.render.ReportCsv;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.OddIds;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
    private static final List<String> REPORTS =
            EventScenario.random(3, EventScenario.START_MS, 11, 450, 400).reports();
    private static final List<String> DEFAULT = REPORTS.stream()
            .filter(report -> report.contains("\"graph\":\"default\""))
            .toList();

    private static TestServer site;

    @BeforeAll
    static void start() {
        site = new TestServer(null).publish(REPORTS).publish(OddIds.reports());
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void everyGraphIsListedWithItsReportsByteForByte() {
        assertThat(api("graphs").findValuesAsText("graph")).containsExactly(OddIds.GRAPH, "default", "mail", "papers");
        assertThat(Http.get(site.url + "api/v1/graphs/default/reports").body())
                .isEqualTo("{\"reports\":[" + String.join(",", DEFAULT) + "]}\n");
        assertThat(Http.get(site.url + "api/v1/graphs/default/reports?format=csv")
                        .body())
                .isEqualTo(DEFAULT.stream()
                        .map(report -> ReportCsv.rows(ReportJson.read(report.getBytes(UTF_8))))
                        .collect(Collectors.joining("", ReportCsv.header(), "")));
    }

    @Test
    void aRangeIsOfWindowEndsAndALimitKeepsTheLatest() {
        assertThat(api("graphs/default/windows?from=2004-05-02&to=2004-05-05T02:00:00+02:00&limit=2")
                        .findValuesAsText("end"))
                .containsExactly("2004-05-04T00:00:00Z", "2004-05-05T00:00:00Z");
        assertThat(api("graphs/default/reports?to=1999-01-01").get("reports")).isEmpty();
    }

    @Test
    void alertsComeNewestFirstAndAreInTheirNodesHistory() {
        List<JsonNode> all =
                EventScenario.alertsIn(REPORTS).stream().map(Http::parse).toList();
        JsonNode emerging = api("alerts?type=emerging-collaborator&limit=1").at("/alerts/0");
        String node = emerging.get("node").asText();

        assertThat(api("alerts").get("alerts"))
                .<JsonNode>extracting(alert -> ((ObjectNode) alert).without("outcome"))
                .containsExactlyInAnyOrderElementsOf(all);
        assertThat(api("alerts").findValuesAsText("windowEnd")).isSortedAccordingTo((a, b) -> b.compareTo(a));
        assertThat(api("alerts?graph=default&node=" + node).findValuesAsText("node"))
                .containsOnly(node);
        JsonNode first = api("graphs/default/nodes/" + node).at("/windows/0");
        assertThat(first.get("alerts")).startsWith(emerging);
        assertThat(first.at("/hubs/emerging/node").asText()).isEqualTo(node);
    }

    @Test
    void anyIdCanBeAskedFor() {
        String nodes = "graphs/" + Http.escaped(OddIds.GRAPH) + "/nodes";
        for (String node : OddIds.NODES) {
            assertThat(api(nodes + "/" + Http.escaped(node)).get("node").asText())
                    .isEqualTo(node);
            assertThat(api(nodes + "/-?node=" + Http.escaped(node)).get("windows"))
                    .hasSize(2);
        }
        assertThat(api(nodes + "?q=ZOE").findValuesAsText("node")).containsExactly(OddIds.NODES.get(6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        api/v1/graphs/nope/reports             | 404 | no report of the graph 'nope'
        api/v1/graphs/default/nodes/nobody     | 404 | has 'nobody'
        api/v1/graphs/default/reports?limit=0  | 400 | limit must be
        api/v1/graphs/default/reports?to=soon  | 400 | to must be a time
        api/v1/graphs/default/reports?format=x | 400 | one of [json, csv]
        api/v1/alerts?typ=graph-shift          | 400 | unknown parameter 'typ'
        api/v1/graphs/default                  | 404 | no such route
        ..%2FApi.class                         | 404 | no such route
        absent.js                              | 404 | no such route
        """)
    void aBadRequestIsToldWhatToChange(String path, int status, String message) {
        var response = Http.get(site.url + path);

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(Http.parse(response.body()).get("error").asText()).contains(message);
    }

    @Test
    void aPageCannotBeDeletedAndOnLoopbackOnlyLocalNamesAreAnswered() throws IOException {
        assertThat(Http.send(HttpRequest.newBuilder(URI.create(site.url)).DELETE())
                        .statusCode())
                .isEqualTo(405);
        assertThat(askedAs("localhost:8080")).startsWith("HTTP/1.1 200");
        assertThat(askedAs("localhost.example.com")).startsWith("HTTP/1.1 403");
    }

    @Test
    void withATokenOnlyHealthAnswersWithoutIt() {
        String basic = "Basic " + Base64.getEncoder().encodeToString("anyone:s3:cret".getBytes(UTF_8));
        try (TestServer guarded = new TestServer("s3:cret")) {
            for (String path : List.of("", "main.js", "d3.js", "metrics", "api/v1/graphs", "api/v1/alerts")) {
                assertThat(Http.get(guarded.url + path).statusCode()).isEqualTo(401);
                for (String wrong : List.of("Bearer s3:cre", "Bearer", "Basic !", "s3:cret")) {
                    assertThat(status(guarded.url + path, wrong)).isEqualTo(401);
                }
                assertThat(status(guarded.url + path, "bearer s3:cret")).isEqualTo(200);
                assertThat(status(guarded.url + path, basic)).isEqualTo(200);
            }
            assertThat(Http.get(guarded.url + "health/../metrics").statusCode()).isEqualTo(401);
            for (String path : List.of("health/live", "health/ready")) {
                guarded.isWell.set(true);
                assertThat(Http.get(guarded.url + path).statusCode()).isEqualTo(200);
                guarded.isWell.set(false);
                assertThat(Http.get(guarded.url + path).statusCode()).isEqualTo(503);
            }
        }
    }

    @Test
    void abortedReportsAndOtherRecordsAreLeftOut() {
        try (TestServer other = new TestServer(null);
                var transaction = other.traffic.transaction()) {
            transaction.send(other.record(DEFAULT.get(1)));
            transaction.flush();
            transaction.abortTransaction();
            for (String junk : new String[] {"hello", "{\"schema\":1}", "null", null}) {
                other.traffic.send(new ProducerRecord<>(
                        other.traffic.topics().hubs(),
                        "default".getBytes(UTF_8),
                        junk == null ? null : junk.getBytes(UTF_8)));
            }
            other.publish(DEFAULT.subList(0, 1));

            assertThat(Http.json(other.url + "api/v1/graphs/default/reports").get("reports"))
                    .containsExactly(Http.parse(DEFAULT.get(0)));
        }
    }

    private static JsonNode api(String route) {
        return Http.json(site.url + "api/v1/" + route);
    }

    private static int status(String url, String authorization) {
        return Http.get(url, "Authorization", authorization).statusCode();
    }

    private static String askedAs(String host) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(site.url).getPort())) {
            socket.getOutputStream().write(("GET /metrics HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
