package io.hubdrift.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A webhook on loopback that answers as it is told to, and with 200 after that. */
public final class WebhookReceiver implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Queue<String> script = new ConcurrentLinkedQueue<>();
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private volatile Function<Call, String> rule = call -> "200";

    public record Call(Instant at, String query, String key, String type, String body) {}

    /**
     * Each answer is a status, perhaps with a space and a Retry-After; or "drop", to close the connection. Further
     * lines are headers, and the body after an empty one.
     */
    public WebhookReceiver(String... answers) throws IOException {
        script.addAll(List.of(answers));
        server.createContext("/", exchange -> {
            try (exchange) {
                String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
                String key = exchange.getRequestHeaders().getFirst("Idempotency-Key");
                String type = exchange.getRequestHeaders().getFirst("Content-Type");
                Call call = new Call(Instant.now(), exchange.getRequestURI().getQuery(), key, type, body);
                String[] parts = (script.isEmpty() ? rule.apply(call) : script.remove()).split("\n\n", 2);
                calls.add(call);
                String[] answer = parts[0].split("\n")[0].split(" ", 2);
                parts[0].lines()
                        .skip(1)
                        .map(header -> header.split(": "))
                        .forEach(header -> exchange.getResponseHeaders().set(header[0], header[1]));
                if (answer.length > 1) {
                    exchange.getResponseHeaders().set("Retry-After", answer[1]);
                }
                if (!answer[0].equals("drop")) {
                    exchange.sendResponseHeaders(Integer.parseInt(answer[0]), parts.length > 1 ? 0 : -1);
                    if (parts.length > 1) {
                        exchange.getResponseBody().write(parts[1].getBytes(UTF_8));
                    }
                }
            }
        });
        server.start();
    }

    /** What to answer once the script has run out. */
    public void answer(Function<Call, String> newRule) {
        rule = newRule;
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook/s3cret";
    }

    public List<Call> awaitCalls(int count) {
        return await().atMost(TestTopics.PATIENCE).until(() -> List.copyOf(calls), found -> found.size() >= count);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
