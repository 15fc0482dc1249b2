package io.hubdrift.alert;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.NodeIdPatterns;
import io.hubdrift.people.People;
import io.hubdrift.people.Privacy;
import java.util.Collection;
import java.util.Set;

/**
 * The settings that decide when an alert is raised. Counts of windows are in whole lengths, however often a sliding
 * window closes.
 *
 * @param rate about the most alerts that chance alone may give in a window
 * @param warmup how many earlier windows it takes to know what is usual
 * @param cooldown for how many windows an alert is not repeated
 * @param cap the most alerts in a window, and again the most on watched nodes
 * @param memory for how many windows, at least, a tie is remembered; 0 turns alerts off
 * @param risePrior the model of rises that a graph starts from
 * @param coreShare the share of all standing that the core holds
 */
public record AlertSettings(
        double rate,
        int warmup,
        int cooldown,
        int cap,
        int memory,
        NodeIdPatterns watch,
        NodeIdPatterns ignore,
        Set<Alert.Type> types,
        LogisticModel risePrior,
        double coreShare) {
    public static final AlertSettings DEFAULT =
            new AlertSettings(0.1, 4, 3, 7, 50, NodeIdPatterns.EMPTY, NodeIdPatterns.EMPTY);
    public static final AlertSettings OFF =
            new AlertSettings(0, 0, 0, 0, 0, NodeIdPatterns.EMPTY, NodeIdPatterns.EMPTY);

    /** With every type, the built-in model, and a core that holds half of all standing. */
    public AlertSettings(
            double rate, int warmup, int cooldown, int cap, int memory, NodeIdPatterns watch, NodeIdPatterns ignore) {
        this(
                rate,
                warmup,
                cooldown,
                cap,
                memory,
                watch,
                ignore,
                Set.of(Alert.Type.values()),
                RiseFeature.builtInModel(),
                0.5);
    }

    public AlertSettings withTypes(Collection<Alert.Type> chosen) {
        return new AlertSettings(
                rate, warmup, cooldown, cap, memory, watch, ignore, Set.copyOf(chosen), risePrior, coreShare);
    }

    public AlertSettings withRisePrior(LogisticModel prior) {
        return new AlertSettings(rate, warmup, cooldown, cap, memory, watch, ignore, types, prior, coreShare);
    }

    public AlertSettings withCoreShare(double share) {
        return new AlertSettings(rate, warmup, cooldown, cap, memory, watch, ignore, types, risePrior, share);
    }

    /** The same, where the ids to watch or to ignore may be aliases, and the nodes may be pseudonyms. */
    public AlertSettings knowing(People people) {
        Privacy privacy = people.privacy();
        if (privacy.pseudonyms() != null && !privacy.groupsOnly() && (watch.hasPatterns() || ignore.hasPatterns())) {
            throw new BadInputException(
                    "with --pseudonym-key, a pattern in " + (watch.hasPatterns() ? "--watch" : "--ignore")
                            + " would match nobody, as alerts see only pseudonyms;"
                            + " list the ids. --exclude does take patterns");
        }
        return new AlertSettings(
                rate,
                warmup,
                cooldown,
                cap,
                memory,
                watch.knowing(people),
                ignore.knowing(people),
                types,
                risePrior,
                coreShare);
    }

    public boolean isOn() {
        return memory > 0;
    }
}
