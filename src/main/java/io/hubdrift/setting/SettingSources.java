package io.hubdrift.setting;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Supplies a setting whose flag is not given: from {@code HUBDRIFT_<NAME>}, or else from the {@code --config} file. */
public final class SettingSources implements IDefaultValueProvider {
    /** What every switch must be given. Picocli would take the opposite of its default, which may come from here. */
    public static final String ON = "true";

    /** The groups of settings whose keys go on after a dot, as in kafka.security.protocol. */
    public static final String KAFKA = "kafka";

    public static final String REGISTRY = "schema-registry";

    /** Any other setting is unset if it is empty. A secret that has failed to arrive must not turn pseudonyms off. */
    private static final String PSEUDONYM_KEY = "pseudonym-key";

    private static final Set<String> NOT_SETTINGS = Set.of("help", "config", KAFKA, REGISTRY, "yes", "force");

    /** An application gives these to Kafka Streams itself. */
    private static final Set<String> KAFKAS_OWN = Set.of("bootstrap-servers", KAFKA);

    private final Map<String, String> environment;
    private final Map<ArgSpec, String> origins = new HashMap<>();
    private final Map<String, String> file = new TreeMap<>();
    private @Nullable Path loaded;

    public SettingSources(Map<String, String> environment) {
        this.environment = environment;
    }

    /**
     * Fills a group of options from settings by name, as the Java API is given them.
     *
     * @throws IllegalArgumentException if one is unknown or wrong
     */
    public static <T> T read(Map<String, String> settings, T options) {
        CommandLine line = new CommandLine(options).setExpandAtFiles(false);
        Converters.register(line);
        Set<String> known = line.getCommandSpec().options().stream()
                .map(SettingSources::keyOf)
                .filter(key -> !KAFKAS_OWN.contains(key))
                .collect(Collectors.toSet());
        settings.keySet().stream()
                .filter(key -> !known.contains(key) && !key.startsWith(REGISTRY + "."))
                .findFirst()
                .ifPresent(key -> {
                    throw new IllegalArgumentException(
                            "unknown setting '" + key + "'; the nearest is " + Suggestions.nearest(key, known));
                });
        try {
            line.parseArgs(settings.entrySet().stream()
                    .map(setting ->
                            "--" + setting.getKey().replace(REGISTRY + ".", REGISTRY + "=") + "=" + setting.getValue())
                    .toArray(String[]::new));
            return options;
        } catch (ParameterException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** The keys that a file may hold: those of every command, so that one file serves them all. */
    static Set<String> keysOf(CommandSpec root) {
        Set<String> keys = new TreeSet<>();
        for (CommandLine command : root.subcommands().values()) {
            command.getCommandSpec().options().forEach(option -> keys.add(keyOf(option)));
            keys.addAll(keysOf(command.getCommandSpec()));
        }
        keys.removeAll(NOT_SETTINGS);
        return keys;
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        CommandSpec command = argument.command();
        if (!(argument instanceof OptionSpec option) || command.findOption("--config") == null) {
            return null;
        }
        load(command);
        String key = keyOf(option);
        // The setting "method" is the ranking's. Other commands have a flag of that name, with choices of their own.
        if (NOT_SETTINGS.contains(key) || (key.equals("method") && option.type().isEnum())) {
            return null;
        }
        String value = environment.getOrDefault(variableOf(key), "");
        if (!value.isEmpty() || (key.equals(PSEUDONYM_KEY) && environment.containsKey(variableOf(key)))) {
            origins.put(argument, variableOf(key));
            return value;
        }
        if (!file.getOrDefault(key, "").isEmpty() || (key.equals(PSEUDONYM_KEY) && file.containsKey(key))) {
            origins.put(argument, String.valueOf(loaded));
            return file.get(key);
        }
        return null;
    }

    /** For the end of a message about a value: where it came from, unless that was its flag. */
    public String originOf(@Nullable ArgSpec argument) {
        return origins.containsKey(argument) ? ", in " + origins.get(argument) : "";
    }

    /**
     * The settings of a group: the file's, under those of variables such as {@code HUBDRIFT_KAFKA_<NAME>}, under the
     * flags.
     */
    public Map<String, String> group(String group, Map<String, String> flags) {
        Map<String, String> values = new HashMap<>();
        file.forEach((key, value) -> {
            if (key.startsWith(group + ".")) {
                values.put(key.substring(group.length() + 1), value);
            }
        });
        String prefix = variableOf(group + "-");
        environment.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                values.put(
                        name.substring(prefix.length()).toLowerCase(Locale.ROOT).replace('_', '.'), value);
            }
        });
        values.putAll(flags);
        return values;
    }

    private void load(CommandSpec command) {
        Path given = command.findOption("--config").getValue();
        String variable = environment.getOrDefault(variableOf("config"), "");
        Path path = given != null ? given : variable.isEmpty() ? null : Path.of(variable);
        if (path == null || loaded != null) {
            return;
        }
        loaded = path;
        Properties properties = new Properties();
        try {
            String text = new String(Files.readAllBytes(path), StandardCharsets.UTF_8);
            properties.load(new StringReader(text.replaceFirst("^\\uFEFF", "")));
        } catch (IOException | IllegalArgumentException e) {
            String reason = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
            throw new ParameterException(
                    command.commandLine(), "cannot read the settings in " + path + ": " + reason, e);
        }
        // The root may have been given only the command that runs.
        Set<String> known = keysOf(new CommandLine(command.root().userObject()).getCommandSpec());
        for (String key : new TreeSet<>(properties.stringPropertyNames())) {
            if (!known.contains(key) && !key.startsWith(KAFKA + ".") && !key.startsWith(REGISTRY + ".")) {
                throw new ParameterException(
                        command.commandLine(),
                        path + " has the unknown key '" + key + "'; the nearest is " + Suggestions.nearest(key, known));
            }
            file.put(key, properties.getProperty(key).strip());
        }
    }

    private static String keyOf(OptionSpec option) {
        return option.longestName().substring("--".length());
    }

    private static String variableOf(String key) {
        return "HUBDRIFT_" + key.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
