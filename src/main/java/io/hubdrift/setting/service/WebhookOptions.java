package io.hubdrift.setting.service;

import io.hubdrift.delivery.Webhook;
import io.hubdrift.delivery.WebhookFormat;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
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
            description = "What to post: json (default), or a message for slack, teams or discord.")
    private WebhookFormat format = WebhookFormat.JSON;

    @Option(
            names = "--webhook-digest",
            fallbackValue = SettingSources.ON,
            description = "Post one message for each window that has alerts.")
    private boolean isDigest;

    public Optional<Webhook> webhook() {
        return Optional.ofNullable(url).map(given -> new Webhook(given, format, isDigest, Clock.systemUTC()));
    }
}
