/** DiffRank's random walk, which spreads the differential betweenness along the changed ties. */
@NullMarked
package io.hubdrift.rank.walk;

import org.jspecify.annotations.NullMarked;
