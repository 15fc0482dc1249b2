package io.hubdrift.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.cli.Cli;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.Http;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActionApiTest {
    private static final List<String> REPORTS =
            EventScenario.random(3, EventScenario.START_MS, 11, 450, 400).reports();
    private static final String NOTE = "=1+1 <b>x</b> '); DROP TABLE alerts; -- {time} ? \u001b[2J \uD83D\uDE00\nnext";

    private static TestServer site;
    private static JsonNode alert;

    @BeforeAll
    static void start() {
        site = new TestServer(null).publish(REPORTS);
        alert = api("alerts?type=emerging-collaborator").at("/alerts/0");
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @AfterEach
    void takeAllBack() {
        api("mutes").findValuesAsText("id").forEach(id -> send("DELETE", "mutes/" + id, ""));
        send("DELETE", verdict(), "");
    }

    @Test
    void aVerdictIsListedFilteredCountedReplacedAndTakenBack() {
        int total = api("alerts").get("total").asInt();
        String body = new String(ReportJson.writeValue(Map.of("verdict", "useful", "note", NOTE)), UTF_8);
        assertThat(send("PUT", verdict(), body).statusCode()).isEqualTo(200);

        JsonNode useful = api("alerts?verdict=useful");
        assertThat(useful.findValues("id")).containsExactly(alert.get("id"));
        assertThat(useful.at("/alerts/0/note").asText()).isEqualTo(NOTE);
        assertThat(api("alerts?verdict=none").get("total").asInt()).isEqualTo(total - 1);
        assertThat(api("verdicts").get("types"))
                .allSatisfy(type -> assertThat(type.get("useful").asInt())
                        .isEqualTo(type.get("type").equals(alert.get("type")) ? 1 : 0));
        assertThat(Http.get(site.url + "api/v1/export/alerts").body()).containsPattern(",useful,\"?'=1\\+1 <b>");

        send("PUT", verdict(), "{\"verdict\": \"not-useful\"}");
        assertThat(api("alerts?verdict=useful").get("total").asInt()).isZero();
        assertThat(api("alerts?verdict=not-useful").at("/alerts/0").has("note")).isFalse();

        assertThat(send("DELETE", verdict(), "").statusCode()).isEqualTo(200);
        assertThat(send("DELETE", verdict(), "").statusCode()).isEqualTo(404);
        assertThat(api("alerts?verdict=none").get("total").asInt()).isEqualTo(total);
    }

    @Test
    void aMuteMarksOnlyTheAlertsThatHaveAllItsParts() {
        String reports = api("graphs/default/reports").toString();
        HttpResponse<String> made = send(
                "POST",
                "mutes",
                "{\"node\": %s, \"graph\": %s, \"until\": \"2999-03-01\"}"
                        .formatted(alert.get("node"), alert.get("graph")));
        JsonNode mute = Http.parse(made.body());

        assertThat(made.statusCode()).isEqualTo(201);
        assertThat(mute.get("until").asText()).isEqualTo("2999-03-01T00:00:00Z");
        assertThat(api("mutes").get("mutes")).containsExactly(mute);
        assertThat(api("alerts").get("alerts"))
                .allSatisfy(each -> assertThat(each.has("muted"))
                        .isEqualTo(each.path("node").equals(alert.get("node"))
                                && each.get("graph").equals(alert.get("graph"))));
        assertThat(api("graphs/default/reports").toString()).isEqualTo(reports);

        assertThat(send("DELETE", "mutes/" + mute.get("id").asText(), "").statusCode())
                .isEqualTo(200);
        assertThat(api("alerts").findValues("muted")).isEmpty();
    }

    @Test
    void pagesOfAnySizeGiveEveryAlertOnce() {
        List<String> all = api("alerts?limit=all").findValuesAsText("id");
        assertThat(all).hasSizeGreaterThan(4);
        for (int size : List.of(1, 2, all.size())) {
            List<String> paged = new ArrayList<>();
            String cursor = "";
            do {
                JsonNode page = api("alerts?limit=" + size + "&cursor=" + cursor);
                assertThat(page.get("total").asInt()).isEqualTo(all.size());
                assertThat(page.get("alerts")).isNotEmpty();
                paged.addAll(page.findValuesAsText("id"));
                cursor = page.path("next").asText();
            } while (!cursor.isEmpty());
            assertThat(paged).isEqualTo(all);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        POST   | mutes               | {}                                      | 400 | needs a node, a graph or a type
        POST   | mutes               | {"nod": "a", "graph": "g"}              | 400 | unknown field 'nod'
        POST   | mutes               | {"node": " ", "graph": "g"}             | 400 | node is empty
        POST   | mutes               | {"node": ["a"]}                         | 400 | node must be text
        POST   | mutes               | {"node": "a", "node": "b"}              | 400 | not valid JSON
        POST   | mutes               | {"node": "a"} x                         | 400 | not valid JSON
        POST   | mutes               | ``                                      | 400 | must be a JSON object
        POST   | mutes               | {"type": "fading"}                      | 400 | type must be one of
        POST   | mutes               | {"node": "a", "until": "March"}         | 400 | until must be a time
        POST   | mutes               | {"node": "a", "until": 1900000000}      | 400 | until must be a time
        POST   | mutes               | {"node": "a", "until": "2020-03-01"}    | 400 | has passed
        POST   | mutes               | {"node": "a", "until": "+99999-01-01"}  | 400 | too far off
        POST   | mutes               | {"node": "a", "note": "\\ud83d"}        | 400 | note must be text
        POST   | mutes?node=a        | {"graph": "g"}                          | 400 | unknown parameter
        PUT    | mutes               | {"node": "a"}                           | 405 | [GET, HEAD, POST]
        DELETE | mutes/nope          | ``                                      | 404 | no mute with the id 'nope'
        PUT    | alerts/nope/verdict | {"verdict": "seen"}                     | 404 | no alert with the id 'nope'
        PUT    | alerts/nope/verdict | {"verdict": "good"}                     | 400 | [useful, not-useful, seen]
        PUT    | alerts/nope/verdict | {"note": "x"}                           | 400 | verdict must be one of
        GET    | alerts?cursor=nope  | ``                                      | 400 | the 'next' of an earlier
        GET    | alerts?outcome=true | ``                                      | 400 | [any, open, lasted, faded]
        """)
    void aBadRequestIsToldWhatToChange(String method, String route, String body, int status, String message) {
        HttpResponse<String> response = send(method, route, body);

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(Http.parse(response.body()).get("error").asText()).contains(message);
        assertThat(api("mutes").get("mutes")).isEmpty();
    }

    @Test
    void notesAndBodiesAreLimited() {
        String mute = "{\"node\": \"a\", \"note\": \"%s\"}";
        assertThat(send("POST", "mutes", mute.formatted("\\ud83d\\ude00".repeat(1000)))
                        .statusCode())
                .isEqualTo(201);
        assertThat(send("POST", "mutes", mute.formatted("x".repeat(1001))).body())
                .contains("at most 1,000 characters");
        assertThat(send("POST", "mutes", mute.formatted("x".repeat(5 << 20))).statusCode())
                .isEqualTo(413);
    }

    @ParameterizedTest
    @CsvSource({"mutes, application/json, 413", "mutes, text/plain, 415", "nowhere, application/json, 405"})
    void aRefusalIsWholeBeforeALargeBodyIsAndTheConnectionTakesTheRest(String route, String type, int status)
            throws IOException {
        byte[] part = new byte[64 << 10];
        int parts = 200;
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(site.url).getPort())) {
            OutputStream out = socket.getOutputStream();
            out.write(("POST /api/v1/" + route + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: " + type
                            + "\r\nContent-Length: " + parts * part.length + "\r\n\r\n")
                    .getBytes(UTF_8));
            out.write(part);
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            List<String> head = in.lines().takeWhile(line -> !line.isEmpty()).toList();
            String reason = in.readLine();

            assertThat(head.get(0)).startsWith("HTTP/1.1 " + status);
            assertThat(head).contains("Content-length: " + (reason.length() + 1));
            assertThat(Http.parse(reason).get("error").asText()).isNotEmpty();

            for (int i = 1; i < parts; i++) {
                out.write(part);
            }
            out.write("GET /api/v1/mutes HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
            assertThat(in.readLine()).startsWith("HTTP/1.1 200");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        localhost:1 | application/json | Origin: http://localhost:1                                  | 201
        localhost:1 | application/json | Origin: http://localhost:2;X-Forwarded-Host: localhost:2    | 201
        localhost:1 | application/json | Origin: https://localhost;Sec-Fetch-Site: same-origin       | 201
        localhost:1 | application/json | Origin: http://localhost:2                                  | 403
        localhost:1 | application/json | Origin: http://localhost:2;Sec-Fetch-Site: same-site        | 403
        localhost:1 | application/json | Sec-Fetch-Site: cross-site                                  | 403
        localhost:1 | application/json | Origin: null                                                | 403
        localhost:1 | application/json | Origin: http://example.org;Sec-Fetch-Site: same-origin      | 403
        example.org | application/json | Origin: http://example.org                                  | 403
        localhost:1 | text/plain       | Accept: text/html                                           | 415
        """)
    void onlyItsOwnPageMayWriteThroughABrowser(String host, String type, String headers, int status)
            throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(site.url).getPort())) {
            socket.getOutputStream()
                    .write(("POST /api/v1/mutes HTTP/1.0\r\nHost: " + host + "\r\nContent-Type: " + type + "\r\n"
                                    + headers.replace(";", "\r\n") + "\r\nContent-Length: 12\r\n\r\n{\"node\":\"a\"}")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status);
        }
        assertThat(api("mutes").get("mutes")).hasSize(status == 201 ? 1 : 0);
    }

    @Test
    void writingNeedsTheToken() {
        try (TestServer guarded = new TestServer("s3cret")) {
            for (String route : List.of("POST mutes", "DELETE mutes/x", "PUT alerts/x/verdict", "GET mutes")) {
                String[] parts = route.split(" ", 2);
                assertThat(Http.write(parts[0], guarded.url + "api/v1/" + parts[1], "{\"node\": \"a\"}")
                                .statusCode())
                        .isEqualTo(401);
            }
            assertThat(Cli.run("mute", "--url", guarded.url, "--node=a").refusal())
                    .contains("wants its token");
            Cli.run("mute", "--url", guarded.url, "--node=a", "--http-token=s3cret")
                    .success();
        }
    }

    @Test
    void theCommandsDoTheSame() {
        String url = "--url=" + site.url;
        Cli.Result typo = Cli.run("mute", url, "--node=nobody", "--until=2w", "--note", NOTE, "--output=json");
        String id = Http.parse(typo.success()).get("id").asText();
        assertThat(typo.err()).contains("no alert so far is about that node");
        assertThat(Cli.run("mute", url, "--list").success())
                .contains(id, "nobody")
                .doesNotContain("\u001b");
        Cli.run("mute", url, "--end", id).success();
        assertThat(Cli.run("mute", url, "--list").success()).isEmpty();
        assertThat(Cli.run("mute", url, "--end", id).refusal()).contains("there is no mute");
        assertThat(Cli.run("mute", url, "--list", "--node=a").refusal()).contains("or --list");
        assertThat(Cli.run("mute", url, "--node=").refusal()).contains("node is empty");

        assertThat(Cli.run("verdict", url, alert.get("id").asText(), "seen", "--note=ok")
                        .success())
                .contains("seen");
        assertThat(api("alerts?verdict=seen").at("/alerts/0/note").asText()).isEqualTo("ok");
        Cli.run("verdict", url, alert.get("id").asText(), "none").success();
        assertThat(api("alerts?verdict=seen").get("alerts")).isEmpty();
        assertThat(Cli.run("verdict", url, "a/b", "useful").refusal()).contains("no alert with the id 'a/b'");
    }

    private static String verdict() {
        return "alerts/" + alert.get("id").asText() + "/verdict";
    }

    private static JsonNode api(String route) {
        return Http.json(site.url + "api/v1/" + route);
    }

    private static HttpResponse<String> send(String method, String route, String body) {
        return Http.write(method, site.url + "api/v1/" + route, body);
    }
}
