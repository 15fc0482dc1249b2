/** The Prometheus metrics of a running service. */
@NullMarked
package io.hubdrift.metrics;

import org.jspecify.annotations.NullMarked;
