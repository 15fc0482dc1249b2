package io.hubdrift.web;

import com.sun.net.httpserver.HttpExchange;
import io.hubdrift.history.read.ApplicationHistory;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Routes each HTTP request to the page, the API, the metrics or the health checks. Until there is a stream to follow,
 * that is "not ready", and no graphs.
 */
final class Routes {
    static final List<String> READING = List.of("GET", "HEAD");

    private static final List<String> API = List.of("api", "v1");

    private final WebSettings settings;
    private final Supplier<String> metrics;

    private volatile StreamView stream = StreamView.STARTING;
    private volatile @Nullable HistoryView history;

    /** The JSON of {@code /api/v1/graphs}. */
    private record Overview(
            List<ApplicationHistory.HeldGraph> graphs,
            String zone,
            boolean ready,
            boolean loading,
            @Nullable String problem,
            @Nullable String eventUrl,
            @Nullable String actionsRevision) {}

    Routes(WebSettings settings, Supplier<String> metrics) {
        this.settings = settings;
        this.metrics = metrics;
    }

    void follow(HistoryView held, StreamView view) {
        history = held;
        stream = view;
    }

    /** The routes that anyone may ask. */
    Optional<Response> health(Request request) {
        if (request.path().equals(List.of("health", "live"))) {
            return Optional.of(verdict("live", stream.isLive().getAsBoolean()));
        }
        if (request.path().equals(List.of("health", "ready"))) {
            return Optional.of(verdict("ready", stream.isReady().getAsBoolean()));
        }
        return Optional.empty();
    }

    Response answer(Request request, HttpExchange exchange) {
        List<String> path = request.path();
        boolean isApi = path.size() > API.size() && path.subList(0, API.size()).equals(API);
        List<String> route = isApi ? path.subList(API.size(), path.size()) : List.of();
        List<String> ofActions = ActionApi.methodsOf(route);
        List<String> methods = ofActions.isEmpty() ? READING : ofActions;
        if (!methods.contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", String.join(", ", methods));
            throw new HttpException(405, "this route takes " + methods);
        }
        if (!ofActions.isEmpty()) {
            request.allow();
            return new ActionApi(history, settings.zone()).answer(route, exchange);
        }
        if (path.equals(List.of("metrics"))) {
            return Response.text(200, "text/plain; version=0.0.4", metrics.get());
        }
        Optional<Response> reply = Optional.empty();
        if (path.size() <= 1) {
            reply = PageFiles.named(path.isEmpty() ? "index.html" : path.get(0));
        } else if (isApi) {
            reply = switch (route.size() == 1 ? route.get(0) : "") {
                case "graphs" -> Optional.of(overview());
                case "status" -> Optional.of(status());
                default ->
                    new AlertApi(history, settings.zone())
                            .answer(route, request)
                            .or(() -> new HistoryApi(history, settings.zone()).answer(route, request));
            };
        }
        return reply.orElseThrow(() -> new HttpException(
                404,
                "no such route; try /, /metrics, /health/ready, /api/v1/status, /api/v1/graphs or /api/v1/alerts"));
    }

    private Response status() {
        return Response.json(
                200,
                stream.status()
                        .get()
                        .orElseThrow(() -> new HttpException(
                                503, "Hubdrift is starting, and has yet to read its status from Kafka")));
    }

    private Response overview() {
        HistoryView current = history;
        // Asked before the graphs, so that "not loading" holds for them.
        boolean isLoading = current == null || current.isLoading().getAsBoolean();
        return Response.json(
                200,
                new Overview(
                        current == null ? List.of() : current.history().graphs(),
                        settings.zone().normalized().getId().replaceFirst("^Z$", "UTC"),
                        stream.isReady().getAsBoolean(),
                        isLoading,
                        current == null ? null : current.problem().get().orElse(null),
                        settings.eventUrl(),
                        current == null ? null : current.actions().revision()));
    }

    private static Response verdict(String state, boolean isSo) {
        return Response.text(isSo ? 200 : 503, "text/plain", (isSo ? "" : "not ") + state + "\n");
    }
}
