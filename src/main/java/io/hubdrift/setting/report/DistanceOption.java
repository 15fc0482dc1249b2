package io.hubdrift.setting.report;

import io.hubdrift.rank.path.Distance;
import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.Option;

/** The {@code --distance} flag, for the length of a tie on a path. */
@HelpGroup(HelpGroup.Heading.RANKING)
public final class DistanceOption {
    @Option(
            names = "--distance",
            paramLabel = "NAME",
            description = "The length of a tie: hops (default), inverse, one-minus or neg-log.")
    private Distance distance = Distance.HOPS;

    public Distance value() {
        return distance;
    }
}
