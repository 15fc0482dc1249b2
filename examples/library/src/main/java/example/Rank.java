package example;

import io.hubdrift.api.Comparison;
import io.hubdrift.api.Graph;
import io.hubdrift.api.Hub;

/** Ranks two graphs. */
public final class Rank {
    private Rank() {}

    public static void main(String[] args) {
        Graph before = new Graph().tie("ada", "bo").tie("bo", "cy").tie("cy", "dan");
        Graph after = new Graph().tie("ada", "bo").tie("ada", "cy").tie("ada", "dan");
        for (Hub hub : Comparison.of(before, after).emerging()) {
            System.out.println(hub.node() + " " + hub.score());
        }
    }
}
