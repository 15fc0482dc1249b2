package io.hubdrift.report;

/**
 * The settings for how much a report says.
 *
 * @param top how many hubs to list in each direction
 * @param ties how many of a hub's gained, lost and kept ties to name
 * @param explains whether to add similarity, communities and roles
 * @param likelyNext how many likely next partners to name for an emerging hub or an alert
 */
public record ReportDetail(int top, int ties, boolean explains, int likelyNext) {
    public static final ReportDetail DEFAULT = new ReportDetail(20, 5, true, 3);

    public ReportDetail withTop(int hubs) {
        return new ReportDetail(hubs, ties, explains, likelyNext);
    }
}
