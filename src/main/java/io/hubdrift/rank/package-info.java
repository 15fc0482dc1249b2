/**
 * DiffRank. {@link io.hubdrift.rank.DiffRank} is the way in: it counts differential betweenness from
 * shortest-path searches, and spreads it along the changed ties.
 */
@NullMarked
package io.hubdrift.rank;

import org.jspecify.annotations.NullMarked;
