/** Counts differential betweenness exactly: for each node, the pairs whose shortest paths through it have changed. */
@NullMarked
package io.hubdrift.rank.exact;

import org.jspecify.annotations.NullMarked;
