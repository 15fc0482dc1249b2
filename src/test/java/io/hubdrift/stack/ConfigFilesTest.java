package io.hubdrift.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.hubdrift.testing.ExternalTool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConfigFilesTest {
    @Test
    void everyRuleHasACaseThatFiresAndOneThatDoesNotAndPrometheusPassesThem() throws IOException {
        String promtool = ExternalTool.require("promtool").toString();

        assertThat(ExternalTool.run(promtool, "check", "config", "config/prometheus/prometheus.yml"))
                .contains("SUCCESS");
        assertThat(ExternalTool.run(promtool, "test", "rules", "config/prometheus/rules-test.yml"))
                .contains("SUCCESS");
        for (boolean fires : List.of(true, false)) {
            assertThat(yaml("prometheus/rules-test.yml").findParents("alertname"))
                    .filteredOn(each -> each.has("exp_alerts") == fires)
                    .extracting(each -> each.get("alertname").asText())
                    .containsAll(yaml("prometheus/rules.yml").findValuesAsText("alert"));
        }
    }

    @Test
    void alertsAboutAGraphGoToAnalystsAndTheRestToOperators() {
        String amtool = ExternalTool.require("amtool").toString();
        String file = "--config.file=config/alertmanager.yml";

        assertThat(ExternalTool.run(amtool, "config", "routes", "test", file, "graph=mail"))
                .contains("analysts");
        assertThat(ExternalTool.run(amtool, "config", "routes", "test", file, "alertname=HubdriftNotReady"))
                .contains("operators");
    }

    @Test
    void dashboardsFollowGrafanasConventions() throws IOException {
        assertThat(Dashboards.all())
                .extracting(dashboard -> dashboard.get("uid").asText())
                .containsExactlyInAnyOrder(
                        "hubdrift-hubs",
                        "hubdrift-operations",
                        "hubdrift-graphs",
                        "hubdrift-window",
                        "hubdrift-alerts",
                        "hubdrift-node");
        assertThat(Dashboards.ofPrometheus()).hasSize(2);
        for (JsonNode dashboard : Dashboards.ofPrometheus()) {
            assertThat(dashboard.at("/templating/list").findValuesAsText("name"))
                    .startsWith("datasource", "job", "instance");
            assertThat(dashboard.get("panels").findValuesAsText("uid")).containsOnly("${datasource}");
            assertThat(dashboard.get("panels"))
                    .extracting(panel -> panel.get("id"))
                    .doesNotHaveDuplicates();
            for (JsonNode panel : dashboard.get("panels")) {
                assertThat(panel.path("description").asText()).endsWith(".");
                assertThat(panel.at("/fieldConfig/defaults/unit").asText()).isNotEmpty();
            }
            assertThat(dashboard.findValuesAsText("expr"))
                    .allMatch(query -> query.contains("job=~\"$job\", instance=~\"$instance\""))
                    .allMatch(query -> !query.contains("rate(") || query.contains("[$__rate_interval]"));
        }
    }

    @Test
    void theStackIsPinnedCheckedLocalAndScales() throws IOException {
        Compose compose = new Compose();

        assertThat(compose.services.findValuesAsText("image"))
                .hasSize(5)
                .allMatch(each -> each.matches(".+:v?[\\d.]+"));
        assertThat(compose.instructions("FROM")).hasSize(2).allMatch(each -> each.matches(".+:\\d+\\.\\d+\\.\\d+.*"));
        assertThat(compose.instructions("USER")).containsExactly("10001:10001");
        assertThat(compose.services).allMatch(service -> service.has("healthcheck") || service.has("build"));
        assertThat(all(compose, "ports")).hasSize(5).allMatch(port -> port.startsWith("127.0.0.1:"));
        assertThat(compose.services.at("/hubdrift/ports/0").asText()).startsWith("127.0.0.1:8080:8080");
        assertThat(compose.services.at("/worker/environment")).isEqualTo(compose.services.at("/hubdrift/environment"));
        assertThat(all(compose, "volumes"))
                .filteredOn(volume -> volume.endsWith(":ro"))
                .allMatch(volume -> Path.of(volume.split(":")[0]).toFile().exists())
                .anyMatch(volume -> volume.endsWith("/dashboards:" + dashboardsPath() + ":ro"));
    }

    private static List<String> all(Compose compose, String field) {
        return compose.services.findValues(field).stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText)
                .toList();
    }

    private static String dashboardsPath() {
        try {
            return yaml("grafana/dashboards/hubdrift.yml").findValue("path").asText();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static JsonNode yaml(String name) throws IOException {
        return new YAMLMapper().readTree(new File("config", name));
    }
}
