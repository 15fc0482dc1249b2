/**
 * What kind of node is it? Centralities, and their differences as rivals to DiffRank.
 */
@NullMarked
package io.hubdrift.analysis.centrality;

import org.jspecify.annotations.NullMarked;
