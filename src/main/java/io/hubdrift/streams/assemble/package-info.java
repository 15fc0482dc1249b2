/**
 * The second stage: files events under their windows, and turns closed windows into reports.
 */
@NullMarked
package io.hubdrift.streams.assemble;

import org.jspecify.annotations.NullMarked;
