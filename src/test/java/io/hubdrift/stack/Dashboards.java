package io.hubdrift.stack;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.testing.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files under dashboards/. */
final class Dashboards {
    private Dashboards() {}

    static List<JsonNode> ofPrometheus() throws IOException {
        return reading("prometheus");
    }

    static List<JsonNode> ofHistory() throws IOException {
        return reading("grafana-postgresql-datasource");
    }

    private static List<JsonNode> reading(String source) throws IOException {
        return all().stream()
                .filter(dashboard ->
                        dashboard.at("/templating/list/0/query").asText().equals(source))
                .toList();
    }

    static List<JsonNode> all() throws IOException {
        List<JsonNode> dashboards = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("dashboards"))) {
            for (Path file : files.toList()) {
                dashboards.add(Http.parse(Files.readString(file)));
            }
        }
        return dashboards;
    }

    /** A query as Grafana would send it for all instances. */
    static String filledIn(String query, String graph) {
        return query.replace("$job", ".+")
                .replace("$instance", ".+")
                .replace("$graph", graph)
                .replace("$__rate_interval", "20s")
                .replace("$__range", "15m");
    }
}
