/** Reads change data capture, as Debezium and Kafka Connect write it. */
@NullMarked
package io.hubdrift.event.cdc;

import org.jspecify.annotations.NullMarked;
