/**
 * The rules of event time, free of Kafka: the watermark of each partition, when a window may close, and which events
 * are late.
 */
@NullMarked
package io.hubdrift.window.watermark;

import org.jspecify.annotations.NullMarked;
