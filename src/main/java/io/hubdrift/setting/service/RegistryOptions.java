package io.hubdrift.setting.service;

import io.hubdrift.base.BadInputException;
import io.hubdrift.client.RegistryLogin;
import io.hubdrift.event.registry.RegistrySettings;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.Suggestions;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for a Schema Registry. */
@HelpGroup(HelpGroup.Heading.KAFKA)
public final class RegistryOptions {
    @Option(
            names = "--schema-registry-url",
            paramLabel = "URL",
            description = "To read Avro, Protobuf and JSON Schema records. Several, with commas between.")
    private @Nullable String url;

    @Option(
            names = "--schema-registry",
            paramLabel = "KEY=VALUE",
            description = "Its credentials or TLS, as schema-registry.KEY is in the --config file. May be repeated.")
    private Map<String, String> properties = new LinkedHashMap<>();

    /** Null without a URL. */
    public @Nullable RegistrySettings registry(SettingSources settings) {
        Map<String, String> all = settings.group(SettingSources.REGISTRY, properties);
        all.remove("url"); // The variable of the flag above has this group's prefix.
        for (String key : all.keySet()) {
            if (!RegistryLogin.keys().contains(key)) {
                throw new BadInputException(
                        "schema-registry." + key + " is not a setting; the nearest is schema-registry."
                                + Suggestions.nearest(key, RegistryLogin.keys()));
            }
        }
        return url == null ? null : RegistryLogin.of(url, all);
    }
}
