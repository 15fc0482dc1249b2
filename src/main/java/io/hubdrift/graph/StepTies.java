package io.hubdrift.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Every tie that had an event in one step.
 *
 * @param ids in order
 * @param ties by source, and then by target
 */
public record StepTies(List<String> ids, List<StepTie> ties) {
    public static final StepTies NONE = new StepTies(List.of(), List.of());

    public StepTies without(Predicate<String> isErased) {
        List<String> others = new ArrayList<>();
        int[] places = new int[ids.size()];
        for (int place = 0; place < places.length; place++) {
            places[place] = isErased.test(ids.get(place)) ? -1 : others.size();
            if (places[place] >= 0) {
                others.add(ids.get(place));
            }
        }
        return new StepTies(
                others,
                ties.stream()
                        .filter(tie -> places[tie.source()] >= 0 && places[tie.target()] >= 0)
                        .map(tie -> new StepTie(
                                places[tie.source()],
                                places[tie.target()],
                                tie.weight(),
                                tie.isRemoved(),
                                tie.eventIds()))
                        .toList());
    }
}
