package io.hubdrift.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.hubdrift.base.BadInputException;
import io.hubdrift.client.ClusterException;
import io.hubdrift.history.sql.HistoryException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the {@link Routes} on the JDK's own HTTP server. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int THREADS = 16;
    private static final long MAX_DRAINED_BYTES = 64 << 20;

    static {
        // Without these limits, in seconds, a client that stalls holds a thread for good. The JDK reads them once, so
        // an agent that starts an HTTP server before this one needs them as -D flags.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "120");
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final String host;
    private final AccessControl accessControl;
    private final Routes routes;

    /**
     * Starts to listen.
     *
     * @param metrics gives the meters in Prometheus's text format
     */
    public WebServer(WebSettings settings, Supplier<String> metrics) {
        InetSocketAddress address = new InetSocketAddress(settings.host(), settings.port());
        try {
            server = HttpServer.create(address, 0);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on " + settings + " (" + e.getMessage()
                            + "); give another --http-port or --http-host",
                    e);
        }
        host = address.getAddress().isAnyLocalAddress() ? "127.0.0.1" : settings.host();
        accessControl = new AccessControl(settings.token(), address.getAddress().isLoopbackAddress());
        routes = new Routes(settings, metrics);
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
    }

    /** Starts to show a stream's reports, health and status. */
    public void follow(HistoryView history, StreamView view) {
        routes.follow(history, view);
    }

    /** Of the page, ending in a slash. */
    public String url() {
        boolean needsBrackets = host.contains(":") && !host.startsWith("[");
        return "http://" + (needsBrackets ? "[" + host + "]" : host) + ":"
                + server.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        Response response = response(exchange);
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", response.type());
        headers.set("Cache-Control", "no-store");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(response.status(), -1);
        } else if (response.status() >= 400) {
            refuse(response, exchange);
        } else {
            send(response, exchange);
        }
        // Not after a failure: the connection must then break, or half an answer would pass for a whole one.
        exchange.close();
    }

    /**
     * Answers at once, and then reads and drops the rest of the request. Closing a connection with unread input resets
     * it, and a client that is still sending would never learn the reason.
     */
    private static void refuse(Response response, HttpExchange exchange) throws IOException {
        ByteArrayOutputStream reason = new ByteArrayOutputStream();
        response.writeTo(reason);
        exchange.sendResponseHeaders(response.status(), reason.size());
        reason.writeTo(exchange.getResponseBody());
        exchange.getResponseBody().flush();
        IOUtils.skip(exchange.getRequestBody(), MAX_DRAINED_BYTES);
    }

    /** In HTTP/1.0, which some proxies speak, only a length that is sent first tells a whole file from a cut one. */
    private static void send(Response response, HttpExchange exchange) throws IOException {
        if (!response.isFile() || !exchange.getProtocol().equalsIgnoreCase("HTTP/1.0")) {
            exchange.sendResponseHeaders(response.status(), 0);
            response.writeTo(exchange.getResponseBody());
            return;
        }
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("hubdrift-", ".http"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            response.writeTo(Channels.newOutputStream(file));
            exchange.sendResponseHeaders(response.status(), file.size() == 0 ? -1 : file.size());
            Channels.newInputStream(file.position(0)).transferTo(exchange.getResponseBody());
        }
    }

    private Response response(HttpExchange exchange) {
        try {
            Request request = Request.of(exchange.getRequestURI());
            boolean isReading = Routes.READING.contains(exchange.getRequestMethod());
            return routes.health(request).filter(health -> isReading).orElseGet(() -> {
                if (!isReading) {
                    accessControl.checkOrigin(exchange);
                }
                accessControl.check(exchange);
                return routes.answer(request, exchange);
            });
        } catch (HttpException e) {
            return Response.json(e.status(), Map.of("error", String.valueOf(e.getMessage())));
        } catch (BadInputException | HistoryException | ClusterException e) {
            return Response.json(
                    e instanceof BadInputException ? 400 : 503, Map.of("error", String.valueOf(e.getMessage())));
        } catch (RuntimeException e) {
            LOG.warn("Cannot answer {}", exchange.getRequestURI(), e);
            return Response.json(500, Map.of("error", "something went wrong; the log has the cause"));
        }
    }
}
