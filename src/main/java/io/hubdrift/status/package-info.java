/**
 * What the service tells its operator, free of Kafka: the counts of records, what the next report waits for, and the
 * problems with their remedies. The route, the command, the page and the log all show one {@link
 * io.hubdrift.status.ServiceStatus}.
 */
@NullMarked
package io.hubdrift.status;

import org.jspecify.annotations.NullMarked;
