package io.hubdrift.rank;

import java.util.Locale;

/** The choice between counting differential betweenness exactly and sampling it. */
public enum BetweennessMode {
    /** Exactly if that takes a few seconds, by an estimate from the graphs and never by a clock; else by sampling. */
    AUTO,
    EXACT,
    SAMPLED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
