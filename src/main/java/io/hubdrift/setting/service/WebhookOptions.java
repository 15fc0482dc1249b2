package io.hubdrift.setting.service;

import io.hubdrift.delivery.Webhook;
import io.hubdrift.delivery.WebhookFormat;
import io.hubdrift.setting.HelpGroup;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for posting alerts to a webhook. */
@HelpGroup(HelpGroup.Heading.ALERTS)
public final class WebhookOptions {
    @Option(names = "--webhook", paramLabel = "URL", description = "Post each alert here, at least once.")
    private @Nullable String url;

    @Option(
            names = "--webhook-format",
            paramLabel = "NAME",
            description = "What to post: json (default), or a message for slack.")
    private WebhookFormat format = WebhookFormat.JSON;

    public Optional<Webhook> webhook() {
        return Optional.ofNullable(url).map(given -> new Webhook(given, format, Clock.systemUTC()));
    }
}
