/** What is remembered of a graph's earlier windows, so that the alert rules can tell what is usual. */
@NullMarked
package io.hubdrift.alert.history;

import org.jspecify.annotations.NullMarked;
