package io.hubdrift.setting.input;

import io.hubdrift.people.Directory;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.Privacy;
import io.hubdrift.people.Pseudonyms;
import io.hubdrift.setting.HelpGroup;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag for the key that pseudonyms are made with. */
@HelpGroup(HelpGroup.Heading.PRIVACY)
final class PseudonymKeyOption {
    @Option(
            names = "--pseudonym-key",
            paramLabel = "SECRET",
            description = "Replace each id by a keyed hash, and drop names. Best given as HUBDRIFT_PSEUDONYM_KEY.")
    private @Nullable String key;

    Privacy privacy(List<String> groupBy) {
        boolean keepsDomains = groupBy.stream().anyMatch(Directory.DOMAIN::equalsIgnoreCase);
        return key == null ? Privacy.NONE : new Privacy(new Pseudonyms(key, keepsDomains), ErasedIds.NONE, false, 1);
    }
}
