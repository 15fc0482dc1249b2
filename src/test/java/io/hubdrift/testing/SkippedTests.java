package io.hubdrift.testing;

import java.io.File;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Ends {@code mvn verify} by saying which tests did not run, and why. It needs nothing but the JDK. */
public final class SkippedTests {
    private static final Pattern REASON = Pattern.compile("Assumption failed: (.*)");

    private SkippedTests() {}

    /** Takes the folder of Surefire's reports, and "left-out=" with the tags that were not run. */
    public static void main(String[] args) throws Exception {
        Map<String, Set<String>> classesByReason = new TreeMap<>();
        File[] reports = new File(args[0]).listFiles((folder, name) -> name.matches("TEST-.*\\.xml"));
        for (File report : reports == null ? new File[0] : reports) {
            NodeList skips = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(report)
                    .getElementsByTagName("skipped");
            for (int i = 0; i < skips.getLength(); i++) {
                Element skip = (Element) skips.item(i);
                Matcher reason = REASON.matcher(skip.getAttribute("message") + "\n" + skip.getTextContent());
                classesByReason
                        .computeIfAbsent(
                                reason.find() ? reason.group(1) : skip.getAttribute("message"), none -> new TreeSet<>())
                        .add(report.getName().replaceAll(".*\\.(\\w+)\\.xml", "$1"));
            }
        }
        classesByReason.forEach(
                (reason, classes) -> System.out.println("Skipped in " + String.join(", ", classes) + ": " + reason));
        if (args[1].endsWith("slow")) {
            System.out.println(
                    "Not run: the slow suites of whole services, faults and guides. 'mvn test -Pslow' runs them.");
        }
    }
}
