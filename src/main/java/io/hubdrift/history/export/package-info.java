/** Writes the history as CSV, JSON Lines and GEXF. */
@NullMarked
package io.hubdrift.history.export;

import org.jspecify.annotations.NullMarked;
