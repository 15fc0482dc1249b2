package io.hubdrift.setting.service;

import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.setting.HelpGroup;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says where the history is. */
@HelpGroup(HelpGroup.Heading.HISTORY)
public final class HistoryUrlOption {
    /** A string, as picocli would repeat a value that it cannot convert, and this one may hold a password. */
    @Option(
            names = "--history-url",
            paramLabel = "URL",
            description = "jdbc:postgresql://HOST/DATABASE?user=NAME, jdbc:sqlite:FILE or none. Default: history.db"
                    + " in a service's --data-dir.")
    private @Nullable String url;

    public Optional<DatabaseUrl> given() {
        return Optional.ofNullable(url).filter(text -> !text.isBlank()).map(DatabaseUrl::parse);
    }

    public DatabaseUrl orIn(Path dataDir) {
        return given().orElseGet(() -> DatabaseUrl.of(dataDir.resolve("history.db")));
    }
}
