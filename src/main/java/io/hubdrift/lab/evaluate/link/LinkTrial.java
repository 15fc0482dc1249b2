package io.hubdrift.lab.evaluate.link;

import io.hubdrift.analysis.link.LinkMethod;
import io.hubdrift.analysis.link.NodeFeatures;
import io.hubdrift.analysis.link.Predictor;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Seeds;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.window.HeldEvents;
import io.hubdrift.window.Steps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Foresees the new ties of each of the last windows from the events before it, by every method. Nodes, features and
 * training all come from that past alone. For the AUC, the new ties are held against random pairs that stayed absent.
 *
 * @param history how many windows the past has, or 0 for all
 */
public record LinkTrial(int windows, int history, int k, long seed) {
    static final int PER_NODE = 3;

    private static final int ABSENT_PAIRS = 5000;
    private static final int MIN_NEW_TIES = 5;

    public LinkScores run(HeldEvents events, Steps steps, DoubleConsumer progress) {
        NavigableMap<Long, Snapshot> snapshots = events.steps(steps);
        List<Long> tested = snapshots.descendingKeySet().stream().limit(windows).toList();
        Tallies all = new Tallies();
        Tallies across = new Tallies();
        long newTies = 0;
        for (long window : tested) {
            progress.accept((double) tested.indexOf(window) / tested.size());
            long startMs = history == 0 ? Long.MIN_VALUE : steps.startMs(window - history);
            Fold fold = Fold.of(
                    events.snapshot(startMs, steps.startMs(window)), Objects.requireNonNull(snapshots.get(window)));
            Random random = new Random(Seeds.of(seed, window));
            List<int[]> absent = fold.newTies() < MIN_NEW_TIES ? List.of() : absentPairs(fold, random);
            if (absent.isEmpty()) {
                continue;
            }
            newTies += fold.newTies();
            Map<LinkMethod, Predictor> predictors = new EnumMap<>(LinkMethod.class);
            Map<LinkMethod, LinkScores.Row> rows = new EnumMap<>(LinkMethod.class);
            for (LinkMethod method : LinkMethod.values()) {
                Predictor predictor = new Predictor(fold.past().ties(), method, NodeFeatures.NONE, seed);
                predictors.put(method, predictor);
                rows.put(method, measure(method, predictor, fold, absent));
            }
            rows.values().forEach(all::add);
            LinkScores.Row cheap = Objects.requireNonNull(
                    rows.get(LinkMethod.cheapFor(fold.past().ties())));
            all.add(new LinkScores.Row("as in reports", cheap.auc(), cheap.precisionAtK(), cheap.precisionPerNode()));
            all.add(chance(fold));
            new CrossTrial(fold, events.graphs(startMs, steps.startMs(window)), predictors).run(random, across);
        }
        if (all.count() == 0) {
            throw new BadInputException("no window has " + MIN_NEW_TIES
                    + " new ties between nodes that were known before it; try another --window");
        }
        return new LinkScores(all.count(), newTies, k, all.means(), across.count(), across.means());
    }

    private LinkScores.Row measure(LinkMethod method, Predictor predictor, Fold fold, List<int[]> absent) {
        double[] yes = fold.partners().entrySet().stream()
                .flatMapToDouble(each ->
                        each.getValue().intStream().mapToDouble(partner -> predictor.score(each.getKey(), partner)))
                .toArray();
        double[] no = absent.stream()
                .mapToDouble(pair -> predictor.score(pair[0], pair[1]))
                .toArray();
        Stream<Predictor.Link> perNode =
                fold.partners().keySet().stream().flatMap(node -> predictor.of(node, PER_NODE, any -> true).stream());
        return new LinkScores.Row(
                method.toString(),
                Auc.of(yes, no),
                hits(predictor.ofAll(k).stream(), fold) / k,
                hits(perNode, fold) / PER_NODE / fold.partners().size());
    }

    /** What guessing is expected to get. */
    private static LinkScores.Row chance(Fold fold) {
        double nodes = fold.past().nodeCount();
        double perNode = fold.partners().entrySet().stream()
                .mapToDouble(each -> (double) each.getValue().size() / fold.strangers(each.getKey()))
                .average()
                .orElse(0);
        return new LinkScores.Row(
                "chance",
                0.5,
                fold.newTies() / (nodes * (nodes - 1) / 2 - fold.past().ties().tieCount()),
                perNode);
    }

    private static double hits(Stream<Predictor.Link> links, Fold fold) {
        return (double) links.filter(link -> fold.cameTrue(link.source(), link.target()))
                .count();
    }

    private static List<int[]> absentPairs(Fold fold, Random random) {
        Adjacency past = fold.past().ties();
        List<int[]> pairs = new ArrayList<>();
        for (int draw = 0; draw < ABSENT_PAIRS; draw++) {
            int source = random.nextInt(past.nodeCount());
            int target = random.nextInt(past.nodeCount());
            if (source != target && !past.hasTie(source, target) && !fold.cameTrue(source, target)) {
                pairs.add(new int[] {source, target});
            }
        }
        pairs.sort(Comparator.comparingInt(pair -> pair[0]));
        return pairs;
    }
}
