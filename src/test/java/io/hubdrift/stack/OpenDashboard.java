package io.hubdrift.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A dashboard of the history as Grafana opens it from an address: its time range, its variables and its queries. */
final class OpenDashboard {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([\\w.]+)(?::(\\w+))?}");

    final JsonNode json;
    final Map<String, String> variables = new HashMap<>();

    private final String database;
    private final Instant from;
    private final Instant to;

    /** A variable that the address does not give takes the first of its choices. */
    OpenDashboard(String database, String address) throws IOException {
        this.database = database;
        URI uri = URI.create(address);
        json = Dashboards.ofHistory().stream()
                .filter(each -> uri.getPath().equals("/d/" + each.get("uid").asText()))
                .findFirst()
                .orElseThrow();
        Map<String, String> given = Stream.ofNullable(uri.getRawQuery())
                .flatMap(query -> Stream.of(query.split("&")))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
        from = time(given.getOrDefault("from", json.at("/time/from").asText()));
        to = time(given.getOrDefault("to", json.at("/time/to").asText()));
        for (JsonNode variable : json.at("/templating/list")) {
            String name = variable.get("name").asText();
            String value = given.getOrDefault("var-" + name, "");
            if (variable.get("type").asText().equals("query")) {
                List<String> choices = rows(variable.get("query").asText()).stream()
                        .map(row -> String.valueOf(row.getOrDefault(
                                "__value", row.values().iterator().next())))
                        .toList();
                assertThat(choices).as(name).isNotEmpty();
                value = value.isEmpty() ? choices.get(0) : value;
                assertThat(choices).as(name).contains(value);
            }
            variables.put(name, value);
        }
    }

    JsonNode panel(String title) {
        return json.get("panels")
                .valueStream()
                .filter(panel -> panel.get("title").asText().equals(title))
                .findFirst()
                .orElseThrow();
    }

    List<Map<String, Object>> rowsOf(JsonNode target) {
        return rows(target.get("rawSql").asText());
    }

    /** The address that a link leads to, from one cell of a row. */
    String follow(JsonNode link, Map<String, Object> row, String column) {
        Map<String, String> values = new HashMap<>(variables);
        row.forEach((name, value) -> values.put("__data.fields." + name, String.valueOf(value)));
        values.put("__value.raw", String.valueOf(row.get(column)));
        values.put("__url_time_range", "from=" + from.toEpochMilli() + "&to=" + to.toEpochMilli());
        return interpolated(link.get("url").asText(), values);
    }

    private List<Map<String, Object>> rows(String query) {
        String sql = interpolated(query, variables)
                .replaceAll("\\$__timeFilter\\((\\w+)\\)", "$1 BETWEEN '" + from + "' AND '" + to + "'");
        return HistoryTables.rows(database, sql);
    }

    private static String interpolated(String text, Map<String, String> values) {
        return VARIABLE.matcher(text).replaceAll(variable -> {
            String value = Objects.requireNonNull(values.get(variable.group(1)), variable.group());
            return Matcher.quoteReplacement(
                    switch (Objects.requireNonNullElse(variable.group(2), "raw")) {
                        // Its documents do not say so, but Grafana also puts a backslash before a double quote.
                        case "sqlstring" -> "'" + value.replace("'", "''").replace("\"", "\\\"") + "'";
                        case "percentencode" -> Http.escaped(value);
                        case "raw" -> value;
                        default -> throw new AssertionError(variable.group());
                    });
        });
    }

    private static Instant time(String text) {
        return text.startsWith("now")
                ? OffsetDateTime.now()
                        .minusYears(Long.parseLong("0" + text.replaceAll("^now-?|y$", "")))
                        .toInstant()
                : Instant.ofEpochMilli(Long.parseLong(text));
    }
}
