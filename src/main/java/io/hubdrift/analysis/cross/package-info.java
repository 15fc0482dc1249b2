/** Ranks nodes across related graphs, by CrossRank and CrossQuery. */
@NullMarked
package io.hubdrift.analysis.cross;

import org.jspecify.annotations.NullMarked;
