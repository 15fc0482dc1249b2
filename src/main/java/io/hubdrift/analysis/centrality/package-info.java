/** Centralities, and their differences as baselines for DiffRank. */
@NullMarked
package io.hubdrift.analysis.centrality;

import org.jspecify.annotations.NullMarked;
