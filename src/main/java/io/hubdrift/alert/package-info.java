/**
 * What is surprising in a window against the past of each node and of the graph, and what is kept of that past.
 */
@NullMarked
package io.hubdrift.alert;

import org.jspecify.annotations.NullMarked;
