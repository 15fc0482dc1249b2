package io.hubdrift.file.graph;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyReader;
import org.jspecify.annotations.Nullable;

/** Goes through the elements of an XML file in bounded memory. It reads no DTD, and resolves no entity. */
final class XmlCursor implements Closeable {
    private static final int MAX_DEPTH = 100;
    private static final int READ_AHEAD_CHARS = 1 << 16;
    private static final String PROLOG = "(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?]\\s*+)?>)*+";
    private static final Pattern ENCODING = Pattern.compile("(?i)<\\?xml[^>]*encoding=[\"'](?!utf)(\\w[\\w.:-]*)");

    private final int maxChars;
    private final Reader reader;
    private final XMLStreamReader xml;
    private long charsOfThisEvent;
    private int depth;

    XmlCursor(TextFile file, FileSettings settings) throws IOException {
        maxChars = settings.limits().recordBytes();
        Matcher declared = ENCODING.matcher(file.head());
        if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
            file.assume(Charset.forName(declared.group(1)));
        }
        reader = new ProxyReader(file.reader()) {
            @Override
            protected void afterRead(int chars) {
                charsOfThisEvent += Math.max(0, chars);
                checkLength(charsOfThisEvent - READ_AHEAD_CHARS);
            }
        };
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // With no entities of its own, these would only count each &amp; of a large file.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        try {
            xml = factory.createXMLStreamReader(reader);
        } catch (XMLStreamException e) {
            reader.close();
            throw damaged(e);
        }
    }

    static boolean hasRoot(TextFile file, String name) {
        return Pattern.compile(PROLOG + "<(?:\\w+:)?" + name + "[\\s>]")
                .matcher(file.headText())
                .lookingAt();
    }

    /**
     * Moves to the start of the next element inside the one at this depth, or says that it has ended. The file is at 0.
     */
    boolean nextWithin(int parentDepth) {
        while (depth >= parentDepth) {
            int event = advance();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    long line() {
        return xml.getLocation().getLineNumber();
    }

    /** The element's name, without a prefix. */
    String name() {
        return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    }

    /** The first of these attributes that the element has. */
    @Nullable
    String attribute(String... names) {
        for (String name : names) {
            String value = xml.getAttributeValue(null, name);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    String required(String name) {
        String value = attribute(name);
        if (value == null) {
            throw new BadInputException("line " + line() + ": the " + name() + " has no " + name);
        }
        return value;
    }

    /** Reads to the end of the element, and gives the text in it. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                checkLength(text.append(xml.getText()).length());
            }
        }
        return text.toString().strip();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private int advance() {
        charsOfThisEvent = 0;
        int event;
        try {
            event = xml.next();
        } catch (XMLStreamException | MissingResourceException e) {
            throw damaged(e);
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > MAX_DEPTH) {
            throw new BadInputException("its XML is nested more than " + MAX_DEPTH + " deep");
        }
        return event;
    }

    private void checkLength(long chars) {
        if (chars > maxChars) {
            throw new BadInputException(
                    BadRecordException.limit("a tag or a text in it is too long", maxChars, "--max-record-bytes")
                            .reason());
        }
    }

    /** The JDK's parser fails to find its own message for some faults in a DTD. */
    private static BadInputException damaged(Exception cause) {
        String where = cause instanceof XMLStreamException fault && fault.getLocation() != null
                ? "line " + fault.getLocation().getLineNumber() + ": "
                : "";
        String why = cause instanceof XMLStreamException
                ? String.valueOf(cause.getMessage())
                        .replaceFirst("(?s).*Message: ", "")
                        .strip()
                : "it has a bad DTD";
        return new BadInputException(
                where + "its XML is cut short, damaged or needs a DTD, which is never read (" + why + ")", cause);
    }
}
