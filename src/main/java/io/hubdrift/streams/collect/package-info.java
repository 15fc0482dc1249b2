/**
 * The first stage: reads each input partition, and sends its events on in batches.
 */
@NullMarked
package io.hubdrift.streams.collect;

import org.jspecify.annotations.NullMarked;
