package io.hubdrift.people;

import java.util.Optional;

/** Gives the directory as it is now. Any thread may ask. */
@FunctionalInterface
public interface DirectorySource {
    /** As stores, reports and the history know people. */
    Directory directory();

    /** As events know them: by their real ids, even where the other has pseudonyms. */
    default Directory given() {
        return directory();
    }

    /** Takes up a new version, if there is one. A service calls this every second. */
    default void check() {}

    /** Why the latest version is not used, while that is so. */
    default Optional<String> fault() {
        return Optional.empty();
    }
}
