package io.hubdrift.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.hubdrift.testing.ExternalTool;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The services of docker-compose.yml but Grafana, as plain processes. Only their addresses and folders are changed, and
 * a day lasts a second.
 */
@Tag("slow")
class StackTest {
    private final Path folder = TestBroker.scratchFolder().toAbsolutePath();
    private final Map<String, Integer> ports = new HashMap<>();
    private final List<JavaProcess> javas = new ArrayList<>();
    private final List<Process> tools = new ArrayList<>();

    private TestPostgres postgres;

    @AfterEach
    void stop() throws IOException {
        javas.forEach(JavaProcess::close);
        tools.forEach(tool -> tool.destroyForcibly().onExit().join());
        if (postgres != null) {
            postgres.close();
        }
    }

    @Test
    void everyPanelHasDataAndAnEmergingCollaboratorReachesAlertmanager() throws IOException {
        Compose compose = new Compose();
        startAlertmanager(compose);
        startPrometheus();
        postgres = new TestPostgres();
        ports.put("5432", postgres.port());
        HistoryTables.execute(
                postgres.newDatabase("hubdrift"), Files.readString(Path.of("config/postgres/grafana.sql")));
        javas.add(new JavaProcess(
                ServiceProcess.QUICK, ImageBroker.class, List.of(), compose.environment("kafka", this::local)));
        soon(() -> new Socket(InetAddress.getLoopbackAddress(), port("19092")).close());
        javas.add(compose.start("hubdrift", this::local));
        javas.add(compose.start("feed", this::local));

        List<String> check = new ArrayList<>(List.of("env", "HUBDRIFT_HTTP_PORT=" + port("8080")));
        check.addAll(compose.words("HEALTHCHECK"));
        soon(() ->
                assertThat(Http.get(url("8080", "health/ready")).statusCode()).isEqualTo(200));
        ExternalTool.run(check.toArray(String[]::new));

        String emerging = "api/v2/alerts?filter=alertname%3DHubdriftEmergingCollaborator";
        soon(() -> assertThat(Http.json(url("9093", emerging))).isNotEmpty());
        JsonNode labels = Http.json(url("9093", emerging)).at("/0/labels");
        String graph = labels.get("graph").asText();
        soon(() -> assertThat(
                        Http.json(url("8080", "api/v1/alerts?graph=" + graph)).findValuesAsText("node"))
                .contains(labels.get("node").asText()));
        JsonNode source = new YAMLMapper()
                .readTree(new File("config/grafana/datasources/history.yml"))
                .at("/datasources/0");
        String asGrafana = local("jdbc:postgresql://" + source.get("url").asText() + "/"
                + source.at("/jsonData/database").asText() + "?user="
                + source.get("user").asText());
        assertThat(HistoryTables.column(asGrafana, "SELECT node FROM alerts"))
                .contains(labels.get("node").asText());
        assertThatThrownBy(() -> HistoryTables.execute(asGrafana, "DELETE FROM hubdrift_alerts"))
                .rootCause()
                .hasMessageContaining("permission denied");

        for (JsonNode dashboard : Dashboards.ofPrometheus()) {
            dashboard.findValuesAsText("expr").forEach(query -> assertHasData(Dashboards.filledIn(query, graph)));
            dashboard.at("/templating/list").findValuesAsText("query").forEach(this::assertHasChoices);
        }
        Pattern.compile("hubdrift_\\w+")
                .matcher(Files.readString(Path.of("config/prometheus/rules.yml")))
                .results()
                .forEach(name -> assertHasData(name.group()));
        String metrics = Http.get(url("8080", "metrics")).body();
        assertThat(metrics).contains("\njvm_memory_used_bytes", "\nkafka_");
        // The others have the names that Micrometer and Kafka give them.
        String own = metrics.lines()
                .filter(line -> line.matches("(# \\w+ )?hubdrift_.*"))
                .collect(Collectors.joining("\n", "", "\n"));
        assertThat(ExternalTool.run(
                        "sh",
                        "-c",
                        "promtool check metrics <\"$0\"",
                        Files.writeString(folder.resolve("m"), own).toString()))
                .isEmpty();
    }

    private void assertHasData(String query) {
        soon(() -> assertThat(Http.json(url("9090", "api/v1/query?query=" + Http.escaped(query)))
                        .at("/data/result"))
                .as(query)
                .isNotEmpty()
                .noneMatch(series -> series.at("/value/1").asText().equals("NaN")));
    }

    private void assertHasChoices(String variable) {
        Matcher values = Pattern.compile("label_values\\((.+), (\\w+)\\)").matcher(Dashboards.filledIn(variable, ""));
        if (values.matches()) {
            String route = "api/v1/label/" + values.group(2) + "/values?match%5B%5D=" + Http.escaped(values.group(1));
            assertThat(Http.json(url("9090", route)).get("data")).as(variable).isNotEmpty();
        }
    }

    private void startAlertmanager(Compose compose) throws IOException {
        List<String> flags = new ArrayList<>(Compose.strings(
                compose.services.at("/alertmanager/command"),
                flag -> flag.replace("=/etc/alertmanager", "=config").replace("=/alertmanager", "=" + folder)));
        flags.add("--web.listen-address=127.0.0.1:" + port("9093"));
        start("prometheus-alertmanager", flags);
    }

    private void startPrometheus() throws IOException {
        Files.copy(Path.of("config/prometheus/rules.yml"), folder.resolve("rules.yml"));
        String config = Files.readString(Path.of("config/prometheus/prometheus.yml"))
                .replaceFirst("(?s)dns_sd_configs:.*?port: (\\d+).*?5s", "static_configs: [targets: [hubdrift:$1]]")
                .replace("5s", "1s");
        start(
                "prometheus",
                List.of(
                        "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), local(config)),
                        "--storage.tsdb.path=" + folder.resolve("tsdb"),
                        "--web.listen-address=127.0.0.1:" + port("9090")));
    }

    private void start(String tool, List<String> flags) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(ExternalTool.require(tool).toString());
        builder.command().addAll(flags);
        tools.add(builder.redirectErrorStream(true)
                .redirectOutput(folder.resolve(tool + ".log").toFile())
                .start());
    }

    /** A setting of a container, for this machine. */
    private String local(String setting) {
        String onLoopback = Pattern.compile(
                        "(?:kafka|postgres|hubdrift|alertmanager|0\\.0\\.0\\.0|127\\.0\\.0\\.1):(\\d+)")
                .matcher(setting)
                .replaceAll(address -> "127.0.0.1:" + port(address.group(1)));
        return switch (setting) {
            case "0.0.0.0" -> "127.0.0.1";
            case "8080" -> Integer.toString(port(setting));
            case "15s" -> "1s";
            default -> setting.startsWith("/") ? folder + setting : onLoopback;
        };
    }

    private int port(String inContainer) {
        while (!ports.containsKey(inContainer)) {
            int free = JavaProcess.freePort();
            if (!ports.containsValue(free)) {
                ports.put(inContainer, free);
            }
        }
        return ports.get(inContainer);
    }

    private String url(String port, String path) {
        return "http://127.0.0.1:" + port(port) + "/" + path;
    }

    private void soon(ThrowingRunnable check) {
        await().atMost(TestTopics.PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .failFast(() -> javas.forEach(JavaProcess::assertAlive))
                .ignoreExceptions()
                .untilAsserted(check);
    }
}
