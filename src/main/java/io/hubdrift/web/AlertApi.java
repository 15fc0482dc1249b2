package io.hubdrift.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.hubdrift.action.MuteIndex;
import io.hubdrift.alert.Alert;
import io.hubdrift.alert.Verdict;
import io.hubdrift.history.read.AlertFilter;
import io.hubdrift.history.read.AlertPage;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.sql.HistoryException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The routes under {@code /api/v1} that list and count alerts. docs/page.md describes them. */
final class AlertApi {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;

    private final @Nullable HistoryView view;
    private final HistoryApi api;

    /** The JSON of an alert in the list. */
    private record ListedAlert(
            @JsonUnwrapped Alert alert,
            @Nullable String verdict,
            @Nullable String note,
            @Nullable Boolean muted) {
        static ListedAlert of(AlertPage.JudgedAlert judged, MuteIndex mutes) {
            Alert alert = judged.alert();
            boolean isMuted =
                    mutes.matches(alert.graph(), alert.node(), alert.type().toString());
            return new ListedAlert(alert, judged.verdict(), judged.note(), isMuted ? true : null);
        }
    }

    /** The view is null while the service is starting. */
    AlertApi(@Nullable HistoryView view, ZoneId zone) {
        this.view = view;
        api = new HistoryApi(view, zone);
    }

    /** Answers for the rest of the path, if it is a route. */
    Optional<Response> answer(List<String> route, Request request) {
        if (route.equals(List.of("verdicts"))) {
            AlertFilter filter = filter(api, request, Integer.MAX_VALUE);
            return Optional.of(Response.json(
                    200, Map.of("types", view == null ? List.of() : filter.verdictsByType(withVerdicts(view)))));
        }
        return route.equals(List.of("alerts")) ? Optional.of(alerts(request)) : Optional.empty();
    }

    /** The alerts that a request chooses. It refuses any parameter but the filters and these others. */
    static AlertFilter filter(HistoryApi api, Request request, int limit, String... others) {
        request.allow(Stream.concat(
                        Stream.of("graph", "node", "q", "type", "severity", "outcome", "verdict", "from", "to"),
                        Stream.of(others))
                .toArray(String[]::new));
        return new AlertFilter(
                request.text("graph").map(name -> api.graph(name).name()).orElse(null),
                request.text("node").orElse(null),
                request.text("q").orElse(null),
                anyOrOneOf("type", Stream.of(Alert.Type.values()), request),
                anyOrOneOf("severity", Stream.of(Alert.Severity.values()), request),
                anyOrOneOf("outcome", Stream.of(Alert.Outcome.values()), request),
                anyOrOneOf(
                        "verdict",
                        Stream.concat(Stream.of(Verdict.Judgement.values()), Stream.of(AlertFilter.NO_VERDICT)),
                        request),
                api.filter(request, limit));
    }

    private Response alerts(Request request) {
        AlertFilter filter = filter(api, request, Math.min(MAX_LIMIT, request.limit(DEFAULT_LIMIT)), "limit", "cursor");
        AlertPage.Cursor start =
                request.text("cursor").map(AlertPage.Cursor::parse).orElse(null);
        if (view == null) {
            return Response.list("alerts", Stream.empty(), Map.of("total", 0));
        }
        AlertPage page = filter.page(withVerdicts(view), start);
        MuteIndex mutes = view.actions().muteIndex();
        Map<String, Object> more = new LinkedHashMap<>(Map.of("total", page.total()));
        Optional.ofNullable(page.next()).ifPresent(next -> more.put("next", next.toString()));
        return Response.list("alerts", page.alerts().stream().map(each -> api.json(ListedAlert.of(each, mutes))), more);
    }

    /** With a verdict that another instance took a moment ago. A database that is full can still be read. */
    private static ApplicationHistory withVerdicts(HistoryView view) {
        try {
            view.actions().updateHistory();
        } catch (HistoryException e) {
            LoggerFactory.getLogger(AlertApi.class).debug("The verdicts may be behind: {}", e.getMessage());
        }
        return view.history();
    }

    private static @Nullable String anyOrOneOf(String parameter, Stream<?> choices, Request request) {
        String word = request.choice(
                parameter,
                Stream.concat(Stream.of("any"), choices.map(Object::toString)).toList());
        return word.equals("any") ? null : word;
    }
}
