package io.hubdrift.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.hubdrift.report.ReportJson;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.Traffic;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A server that follows a hubs topic of its own, to which a test writes as other instances would. */
final class Site implements AutoCloseable {
    final Traffic traffic = new Traffic(TestBroker.cluster(), 1);
    final AtomicBoolean isWell = new AtomicBoolean(true);
    final WebServer server;
    final String url;
    private final String token;

    Site(String token) {
        this.token = token;
        server = new WebServer(new WebSettings("127.0.0.1", 0, token, 8 << 20, ZoneOffset.UTC), () -> "up 1\n");
        url = server.url();
        server.follow(traffic.cluster(), traffic.topics().hubs(), new Health(isWell::get, isWell::get));
    }

    /** Returns once the server has them. */
    Site publish(List<String> reports) {
        int expected = reportsHeld() + reports.size();
        reports.forEach(report -> traffic.send(record(report)));
        traffic.flush();
        await().atMost(Traffic.PATIENCE).until(() -> reportsHeld() == expected);
        return this;
    }

    ProducerRecord<byte[], byte[]> record(String report) {
        byte[] json = report.getBytes(UTF_8);
        return new ProducerRecord<>(
                traffic.topics().hubs(), ReportJson.read(json).graph().getBytes(UTF_8), json);
    }

    private int reportsHeld() {
        return Http.parse(Http.get(url + "api/v1/graphs", "Authorization", "Bearer " + token)
                        .body())
                .findValues("reports")
                .stream()
                .mapToInt(count -> count.asInt())
                .sum();
    }

    @Override
    public void close() {
        server.close();
        traffic.close();
    }
}
