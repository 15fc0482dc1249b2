package io.hubdrift.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Duration;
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
    private final Range range;

    /** One that is relative ends now. */
    record Range(Instant from, Instant to, boolean isRelative) {}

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
        String to = given.getOrDefault("to", json.at("/time/to").asText());
        range = new Range(time(given.getOrDefault("from", json.at("/time/from").asText())), time(to), to.equals("now"));
        for (JsonNode variable : json.at("/templating/list")) {
            String name = variable.get("name").asText();
            String value = given.getOrDefault("var-" + name, "");
            if (variable.get("type").asText().equals("query")) {
                List<String> choices = rows(variable.get("query").asText(), range).stream()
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
        Range ofPanel = json.get("panels")
                .valueStream()
                .filter(panel -> panel.get("targets").valueStream().anyMatch(target::equals))
                .map(this::rangeOf)
                .findFirst()
                .orElse(range);
        return rows(target.get("rawSql").asText(), ofPanel);
    }

    /** Grafana ignores a panel's own times if they are not valid, and its relative time in an absolute range. */
    Range rangeOf(JsonNode panel) {
        String span = interpolated(panel.path("timeFrom").asText(), variables);
        if (!span.matches("\\d{1,9}m")) {
            return range;
        }
        Duration shift =
                Duration.parse("PT" + interpolated(panel.get("timeShift").asText(), variables));
        Instant from = range.isRelative() ? range.to().minus(Duration.parse("PT" + span)) : range.from();
        return new Range(from.minus(shift), range.to().minus(shift), false);
    }

    /** The address that a link leads to, from one cell of a row. */
    String follow(JsonNode link, Map<String, Object> row, String column) {
        Map<String, String> values = new HashMap<>(variables);
        row.forEach((name, value) -> values.put("__data.fields." + name, String.valueOf(value)));
        values.put("__value.raw", String.valueOf(row.get(column)));
        values.put(
                "__url_time_range",
                range.isRelative()
                        ? "from=now-1y&to=now"
                        : "from=" + range.from().toEpochMilli() + "&to="
                                + range.to().toEpochMilli());
        return interpolated(link.get("url").asText(), values);
    }

    private List<Map<String, Object>> rows(String query, Range within) {
        String sql = interpolated(query, variables)
                .replaceAll("\\$__timeFilter\\((\\w+)\\)", "$1 BETWEEN \\$__timeFrom() AND \\$__timeTo()")
                .replace("$__timeFrom()", "'" + within.from() + "'")
                .replace("$__timeTo()", "'" + within.to() + "'");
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
