/** Single-source shortest paths, by hops or by length, for the exact and the sampled ranking and the centralities. */
@NullMarked
package io.hubdrift.rank.path;

import org.jspecify.annotations.NullMarked;
