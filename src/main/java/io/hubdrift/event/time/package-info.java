/** Parses timestamps: epoch numbers, and dates in their many spellings. */
@NullMarked
package io.hubdrift.event.time;

import org.jspecify.annotations.NullMarked;
