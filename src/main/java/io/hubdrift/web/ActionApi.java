package io.hubdrift.web;

import com.sun.net.httpserver.HttpExchange;
import io.hubdrift.action.Mute;
import io.hubdrift.alert.Alert;
import io.hubdrift.alert.Verdict;
import io.hubdrift.base.Whitespace;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.history.read.AlertFilter;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.history.sql.HistoryException;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.window.TimeSpan;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes under {@code /api/v1} for mutes and verdicts. docs/acting.md describes them. */
final class ActionApi {
    private static final int MAX_NOTE = 1000;
    private static final int MAX_ID = 4096;
    private static final int MAX_WORD = 64;
    private static final Instant LATEST_END = Instant.parse("9999-12-31T23:59:59Z");

    private final HistoryView view;
    private final ZoneId zone;
    private final HistoryApi api;
    private boolean isHistoryAway;

    ActionApi(@Nullable HistoryView view, ZoneId zone) {
        if (view == null) {
            throw new HttpException(503, "Hubdrift is starting, and has yet to read its mutes and verdicts");
        }
        this.view = view;
        this.zone = zone;
        api = new HistoryApi(view, zone);
    }

    /** The methods of the rest of a path; none if it is not one of these routes. */
    static List<String> methodsOf(List<String> route) {
        if (route.size() == 3 && route.get(0).equals("alerts") && route.get(2).equals("verdict")) {
            return List.of("PUT", "DELETE");
        }
        if (route.size() == 2 && route.get(0).equals("mutes")) {
            return List.of("DELETE");
        }
        return route.equals(List.of("mutes")) ? List.of("GET", "HEAD", "POST") : List.of();
    }

    /** Takes a request with one of its route's {@linkplain #methodsOf methods}. */
    Response answer(List<String> route, HttpExchange exchange) {
        return switch (exchange.getRequestMethod() + " " + route.get(0)) {
            case "POST mutes" -> mute(JsonBody.read(exchange, "graph", "node", "type", "until", "note"));
            case "DELETE mutes" ->
                Response.json(json(view.actions().end(route.get(1)).orElseThrow(() -> no("mute", route.get(1)))));
            case "PUT alerts" -> judge(route.get(1), JsonBody.read(exchange, "verdict", "note"));
            case "DELETE alerts" ->
                Response.json(json(view.actions()
                        .withdraw(route.get(1))
                        .orElseThrow(() -> no("verdict on an alert", route.get(1)))));
            default -> Response.list("mutes", view.actions().mutes().stream().map(this::json).toList().stream());
        };
    }

    private Response mute(JsonBody body) {
        Mute mute = view.actions()
                .mute(
                        id("graph", body),
                        id("node", body),
                        choice("type", Alert.Type.values(), body)
                                .map(Object::toString)
                                .orElse(null),
                        body.text("until", MAX_WORD).map(this::until).orElse(null),
                        note(body));
        return Response.json(json(mute)).with(201);
    }

    private Response judge(String id, JsonBody body) {
        Verdict.Judgement judgement = choice("verdict", Verdict.Judgement.values(), body)
                .orElseThrow(() -> notOneOf("verdict", Verdict.Judgement.values()));
        String note = note(body);
        Alert alert = AlertFilter.find(view.history(), id)
                .orElseThrow(() -> view.isLoading().getAsBoolean()
                        ? new HttpException(503, "the history is still loading, and has yet to come to that alert")
                        : no("alert", id));
        Verdict verdict = new Verdict(id, alert.node(), judgement, note);
        view.actions().judge(verdict);
        return Response.json(json(verdict));
    }

    private Instant until(String text) {
        try {
            Instant end;
            if (text.contains("-")) {
                end = WindowFilter.time(text, zone);
            } else {
                TimeSpan length = TimeSpan.parse(text);
                end = view.actions()
                        .now()
                        .truncatedTo(ChronoUnit.MILLIS)
                        .atZone(zone)
                        .plus(length.amount(), length.unit())
                        .toInstant();
            }
            if (end.isAfter(LATEST_END)) {
                throw new HttpException(400, "until is too far off; leave it out for a mute that never ends");
            }
            return end;
        } catch (DateTimeException | IllegalArgumentException e) {
            throw new HttpException(
                    400, "until must be a time such as 2031-03-01 or 2031-03-01T09:00:00Z, or a length such as 2w");
        }
    }

    /** Mutes work while the history is away, and then have no names. */
    private byte[] json(Object value) {
        if (!isHistoryAway) {
            try {
                return api.json(value);
            } catch (HistoryException e) {
                isHistoryAway = true;
            }
        }
        return ReportJson.writeValue(value);
    }

    /** A blank one is refused, since leaving it out means "any". */
    private static @Nullable String id(String field, JsonBody body) {
        Optional<String> id = body.text(field, MAX_ID);
        if (id.filter(text -> Whitespace.trim(text).isEmpty()).isPresent()) {
            throw new HttpException(400, field + " is empty; leave it out to match any");
        }
        return id.orElse(null);
    }

    private static @Nullable String note(JsonBody body) {
        return body.text("note", MAX_NOTE).filter(text -> !text.isBlank()).orElse(null);
    }

    private static <T> Optional<T> choice(String field, T[] choices, JsonBody body) {
        return body.text(field, MAX_WORD)
                .map(word -> Stream.of(choices)
                        .filter(choice -> choice.toString().equals(word))
                        .findFirst()
                        .orElseThrow(() -> notOneOf(field, choices)));
    }

    private static HttpException notOneOf(String field, Object[] choices) {
        return new HttpException(400, field + " must be one of " + List.of(choices));
    }

    private static HttpException no(String what, String id) {
        return new HttpException(404, "there is no " + what + " with the id " + BadRecordException.quote(id));
    }
}
