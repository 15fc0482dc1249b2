package io.hubdrift.alert.history;

import java.util.List;

/**
 * What each node did in one window. The alert history keeps this for the latest few windows only.
 *
 * @param usualClump how many first-time partners most often come at once, as {@link FirstTimeTies} finds
 * @param groupTies the number of ties in the window's largest new group
 */
public record WindowActivity(long window, int usualClump, int groupTies, List<ActiveNode> nodes) {
    /**
     * A node with ties.
     *
     * @param strangers its first-time partners with whom it had no partner in common, in occasions
     */
    public record ActiveNode(long hash, int degree, int firstTies, float strangers) {}
}
