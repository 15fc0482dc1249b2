package io.hubdrift.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.hubdrift.event.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Serves {@code /metrics}, {@code /health/live} and {@code /health/ready}. */
public final class StatusServer implements AutoCloseable {
    private static final int THREADS = 4;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final Supplier<String> metrics;
    private final BooleanSupplier isReady;

    /**
     * Starts to listen.
     *
     * @param port the port, or 0 for any free one
     * @param metrics gives the meters in Prometheus's text format
     */
    public StatusServer(String host, int port, Supplier<String> metrics, BooleanSupplier isReady) {
        this.metrics = metrics;
        this.isReady = isReady;
        try {
            server = HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on " + host + ":" + port + " (" + e.getMessage()
                            + "); give another --http-port or --http-host",
                    e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!exchange.getRequestMethod().matches("GET|HEAD")) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                reply(exchange, 405, "read-only\n");
                return;
            }
            switch (exchange.getRequestURI().getPath()) {
                case "/metrics" -> reply(exchange, 200, metrics.get());
                case "/health/live" -> reply(exchange, 200, "live\n");
                case "/health/ready" -> {
                    boolean ready = isReady.getAsBoolean();
                    reply(exchange, ready ? 200 : 503, ready ? "ready\n" : "not ready\n");
                }
                default -> reply(exchange, 404, "not found; try /metrics, /health/live or /health/ready\n");
            }
        }
    }

    private static void reply(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        boolean isHead = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.sendResponseHeaders(status, isHead ? -1 : body.length);
        if (!isHead) {
            exchange.getResponseBody().write(body);
        }
    }
}
