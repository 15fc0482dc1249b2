/** Estimates differential betweenness from sampled pairs of nodes, with confidence intervals. */
@NullMarked
package io.hubdrift.rank.sampled;

import org.jspecify.annotations.NullMarked;
