/** The result of a ranking: the scores of the nodes, in each direction of change. */
@NullMarked
package io.hubdrift.rank.score;

import org.jspecify.annotations.NullMarked;
