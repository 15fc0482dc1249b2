/**
 * The rules of event time, free of Kafka: where windows begin, how far each partition has got, and when a window
 * may close.
 */
@NullMarked
package io.hubdrift.window;

import org.jspecify.annotations.NullMarked;
