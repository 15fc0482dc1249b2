package io.hubdrift.event;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Whitespace;
import java.text.Normalizer;

/** Normalises the id of a node or a graph, as it would be normalised in an event. */
public final class NodeIds {
    private NodeIds() {}

    /** Trims a name, and puts it in Unicode's form NFC. One that is far too long for an id is only trimmed. */
    public static String normalised(String name) {
        String id = Whitespace.trim(name);
        return id.length() <= 4L * InputLimits.DEFAULT.idBytes() ? canonical(id) : id;
    }

    /** The id that a user means by a text such as {@code Ana Ruiz <ana@example.org>}. An empty one is refused. */
    public static String typed(String text) {
        String id = normalised(IdLists.address(Whitespace.trim(text)));
        if (id.isEmpty()) {
            throw new BadInputException("the id is empty");
        }
        return id;
    }

    /** Puts a trimmed id in NFC, with plain spaces for the no-break ones that web pages and word processors leave. */
    public static String canonical(String id) {
        return Normalizer.normalize(
                id.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\u2007', ' '), Normalizer.Form.NFC);
    }
}
