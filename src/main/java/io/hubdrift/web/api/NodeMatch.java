package io.hubdrift.web.api;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A node that the API's search by id has found. The components are the JSON fields.
 *
 * @param windows how many reports name it
 */
record NodeMatch(String node, int windows) {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    /** The nodes whose ids hold a text, whatever the case and accents: the very id first, then the most named. */
    static List<NodeMatch> find(String text, List<CachedReport> reports, int limit) {
        Map<String, Integer> counts = new HashMap<>();
        reports.forEach(report -> report.nodes().forEach(node -> counts.merge(node, 1, Integer::sum)));
        String wanted = folded(text.strip());
        return counts.entrySet().stream()
                .filter(count -> folded(count.getKey()).contains(wanted))
                .map(count -> new NodeMatch(count.getKey(), count.getValue()))
                .sorted(Comparator.comparing((NodeMatch match) -> !match.node().equals(text.strip()))
                        .thenComparingInt(match -> -match.windows())
                        .thenComparing(NodeMatch::node))
                .limit(limit)
                .toList();
    }

    private static String folded(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
