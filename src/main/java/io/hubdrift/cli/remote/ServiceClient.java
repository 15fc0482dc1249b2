package io.hubdrift.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Workers;
import io.hubdrift.cli.common.CommandException;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.service.HttpOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a running service is, and the requests to its API. */
final class ServiceClient {
    /** Longer than the service waits for Kafka, so that its reason gets here. */
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private static final String API = "/api/v1/";

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "Of any instance's page. Default: 127.0.0.1, at --http-port.")
    private @Nullable String url;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "Of a service on this machine. Default: 8080.")
    private int port = HttpOptions.DEFAULT_PORT;

    @Option(
            names = "--http-token",
            paramLabel = "SECRET",
            description = "The service's token, if it has one. Best given as HUBDRIFT_HTTP_TOKEN.")
    private @Nullable String token;

    /** For a part of a path, or the value of a parameter. */
    static String escaped(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    byte[] get(String route) {
        return send("GET", route, null);
    }

    /** Gives the body of an answer that says yes. */
    byte[] send(String method, String route, @Nullable Map<String, @Nullable String> body) {
        HttpRequest request = request(method, route, body);
        try {
            HttpResponse<byte[]> response = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .build()
                    .send(request, HttpResponse.BodyHandlers.ofByteArray());
            if (response.statusCode() / 100 != 2) {
                throw refusal(response);
            }
            return response.body();
        } catch (IOException e) {
            throw new CommandException(
                    "no service answers at " + page() + "; start 'hubdrift run', or give its page's address as --url",
                    e);
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
    }

    /** Reads an answer, which another program at that address would not give. */
    <T> T read(byte[] json, Class<T> type) {
        try {
            return ReportJson.readValue(json, type);
        } catch (UncheckedIOException e) {
            throw new CommandException(page() + " did not answer as Hubdrift does; check --url", e);
        }
    }

    private String page() {
        String page = url == null ? "127.0.0.1:" + port : url.replaceFirst("(" + API + "\\w+)?/*(#.*)?$", "");
        return page.contains("://") ? page : "http://" + page;
    }

    private HttpRequest request(String method, String route, @Nullable Map<String, @Nullable String> body) {
        try {
            URI uri = URI.create(page() + API + route);
            if (uri.getUserInfo() != null) {
                throw new BadInputException("--url cannot have a password; give it as HUBDRIFT_HTTP_TOKEN");
            }
            HttpRequest.Builder request = HttpRequest.newBuilder(uri).timeout(TIMEOUT);
            if (body == null) {
                request.method(method, HttpRequest.BodyPublishers.noBody());
            } else {
                request.method(method, HttpRequest.BodyPublishers.ofByteArray(ReportJson.writeValue(body)))
                        .header("Content-Type", "application/json");
            }
            return (token == null ? request : request.header("Authorization", "Bearer " + token)).build();
        } catch (IllegalArgumentException ignored) {
            // Its message may quote the token.
            throw new BadInputException("--url must be like http://127.0.0.1:8080, and --http-token plain ASCII");
        }
    }

    private RuntimeException refusal(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        String error = errorIn(response.body());
        if (status == 401) {
            return new BadInputException(page() + " wants its token; give HUBDRIFT_HTTP_TOKEN or --http-token");
        }
        if (error.isEmpty() || error.startsWith("no such route") || status == 405) {
            return new CommandException(response.uri() + " answered with HTTP status " + status + "; check --url");
        }
        return status < 500 ? new BadInputException(error) : new CommandException(error);
    }

    private static String errorIn(byte[] body) {
        try {
            return ReportJson.readValue(body, JsonNode.class).path("error").asText();
        } catch (UncheckedIOException e) {
            return "";
        }
    }
}
