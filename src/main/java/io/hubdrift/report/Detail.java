package io.hubdrift.report;

/**
 * How much a report says.
 *
 * @param top how many hubs to list in each direction
 * @param ties how many of a hub's gained, lost and kept ties to name
 * @param explains whether to add similarity, communities and roles
 * @param likelyNext how many likely next partners to name for an emerging hub or an alert
 */
public record Detail(int top, int ties, boolean explains, int likelyNext) {
    public static final Detail USUAL = new Detail(20, 5, true, 3);

    public Detail withTop(int hubs) {
        return new Detail(hubs, ties, explains, likelyNext);
    }
}
