package io.hubdrift.action;

import io.hubdrift.people.Directory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which alerts some mutes match. Nodes are compared as people, so a mute follows its person when the directory
 * later makes their id an alias.
 */
public final class MuteIndex {
    /** No node has this id. */
    private static final String ANYONE = "";

    private final Directory directory;
    private final Map<String, List<Mute>> byPerson = new HashMap<>();

    MuteIndex(List<Mute> mutes, Directory directory) {
        this.directory = directory;
        mutes.forEach(mute -> byPerson.computeIfAbsent(personOf(mute.node()), person -> new ArrayList<>())
                .add(mute));
    }

    /** Whether the alert with these parts is muted. */
    public boolean matches(String graph, @Nullable String node, String type) {
        return Stream.of(personOf(node), ANYONE)
                .flatMap(person -> byPerson.getOrDefault(person, List.of()).stream())
                .anyMatch(mute -> (mute.graph() == null || mute.graph().equals(graph))
                        && (mute.type() == null || mute.type().equals(type)));
    }

    private String personOf(@Nullable String node) {
        return node == null ? ANYONE : Directory.lookedUpAs(directory.idOf(node));
    }
}
