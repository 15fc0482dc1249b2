package io.hubdrift.cli.stream;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Workers;
import io.hubdrift.cli.common.CommandException;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.service.HttpOptions;
import io.hubdrift.status.ServiceStatus;
import io.hubdrift.status.StatusText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift status}, which prints a running service's status. */
@Command(name = "status", description = "Show what a running service has read, what it waits for, and what is wrong.")
@HelpGroup(HelpGroup.Heading.SERVICE_COMMANDS)
public final class StatusCommand extends Subcommand {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final String ROUTE = "/api/v1/status";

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

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        if (output.format() == OutputOptions.OutputFormat.CSV) {
            throw new BadInputException("the status has no CSV; give --output json");
        }
        HttpRequest request = request();
        byte[] json = fetch(request);
        ServiceStatus status;
        try {
            status = ReportJson.readValue(json, ServiceStatus.class);
        } catch (UncheckedIOException e) {
            throw new CommandException(request.uri() + " did not answer with Hubdrift's status; check --url", e);
        }
        terminal()
                .print(
                        output.format() == OutputOptions.OutputFormat.JSON
                                ? new String(json, StandardCharsets.UTF_8)
                                : StatusText.of(status, terminal().width()));
    }

    private HttpRequest request() {
        String page = url == null ? "127.0.0.1:" + port : url.replaceFirst("(" + ROUTE + ")?/*(#.*)?$", "");
        try {
            URI uri = URI.create((page.contains("://") ? "" : "http://") + page + ROUTE);
            if (uri.getUserInfo() != null) {
                throw new BadInputException("--url cannot have a password; give it as HUBDRIFT_HTTP_TOKEN");
            }
            HttpRequest.Builder request = HttpRequest.newBuilder(uri).timeout(TIMEOUT);
            return (token == null ? request : request.header("Authorization", "Bearer " + token)).build();
        } catch (IllegalArgumentException ignored) {
            // Its message may quote the token.
            throw new BadInputException("--url must be like http://127.0.0.1:8080, and --http-token plain ASCII");
        }
    }

    private static byte[] fetch(HttpRequest request) {
        String service = request.uri().toString().replace(ROUTE, "");
        try {
            HttpResponse<byte[]> response = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .build()
                    .send(request, HttpResponse.BodyHandlers.ofByteArray());
            return switch (response.statusCode()) {
                case 200 -> response.body();
                case 401 ->
                    throw new BadInputException(service + " wants its token; give HUBDRIFT_HTTP_TOKEN or --http-token");
                case 503 -> throw new CommandException(service + " is still starting; ask again in a moment");
                default ->
                    throw new CommandException(
                            request.uri() + " answered with HTTP status " + response.statusCode() + "; check --url");
            };
        } catch (IOException e) {
            throw new CommandException(
                    "no service answers at " + service + "; start 'hubdrift run', or give its page's address as --url",
                    e);
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
    }
}
