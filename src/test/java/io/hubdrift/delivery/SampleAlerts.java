package io.hubdrift.delivery;

import io.hubdrift.alert.Alert;
import io.hubdrift.report.render.ReportJson;
import java.time.Instant;
import java.util.List;

/** Alerts for the tests of delivery. */
final class SampleAlerts {
    private SampleAlerts() {}

    static OutgoingAlert outgoing(String id, String node) {
        return OutgoingAlert.read(ReportJson.write(alert(id, node))).orElseThrow();
    }

    static Alert alert(String id, String node) {
        return new Alert(
                id,
                Alert.Type.EMERGING_COLLABORATOR,
                "g",
                Instant.EPOCH,
                node,
                Alert.Severity.WARNING,
                node + " did.",
                new Alert.Evidence(1, 0.5, 1e-5, 0, 1, 0.25, List.of(node), List.of(), null, null),
                null,
                null,
                null,
                null);
    }
}
