/** Adds windows to the history, and removes them for age, for room or at a reset. */
@NullMarked
package io.hubdrift.history.write;

import org.jspecify.annotations.NullMarked;
