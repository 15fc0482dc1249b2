/**
 * Immutable undirected graphs over plain ints. A builder gathers ties into a snapshot, and two snapshots are
 * aligned into a pair that shares one numbering. Nothing here depends on the order in which ties were added.
 */
@NullMarked
package io.hubdrift.graph;

import org.jspecify.annotations.NullMarked;
