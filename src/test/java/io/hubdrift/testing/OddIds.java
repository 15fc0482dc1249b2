package io.hubdrift.testing;

import io.hubdrift.event.Event;
import java.util.ArrayList;
import java.util.List;

/** Three days of a graph whose name and nodes would all mean something in HTML, SQL, a spreadsheet or an address. */
public final class OddIds {
    public static final String GRAPH = "a/b <i>&\"c\"?#% d'e\\";
    public static final List<String> NODES = List.of(
            "<img src=x onerror=document.title='run'>",
            "\"quoted\" & 'single'",
            "a/b\\c?d#e%2F+f",
            "..",
            "__proto__",
            "=SUM(A1)",
            "Zoë שלום 😀",
            "'; DROP TABLE windows; --",
            "%",
            "<script>alert(1)</script>",
            "long".repeat(250));

    private OddIds() {}

    public static List<String> reports() {
        return scenario().reports();
    }

    public static EventScenario scenario() {
        List<Event> events = new ArrayList<>();
        for (int day = 0; day < 3; day++) {
            for (int i = 0; i < NODES.size(); i++) {
                List<String> tie = List.of(NODES.get(i), NODES.get((i + 1 + day) % NODES.size()));
                events.add(new Event(GRAPH, tie, EventScenario.START_MS + day * EventScenario.DAY_MS, 1));
            }
        }
        return new EventScenario(events, EventScenario.DAY_MS, EventScenario.START_MS + 3 * EventScenario.DAY_MS);
    }
}
