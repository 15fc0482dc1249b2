/**
 * The way from a closed window to its report, free of Kafka. {@link io.hubdrift.report.Reporter} ranks two snapshots,
 * explains the change and adds the alerts.
 */
@NullMarked
package io.hubdrift.report;

import org.jspecify.annotations.NullMarked;
