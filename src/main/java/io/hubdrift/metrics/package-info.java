/**
 * The meters of a running pipeline.
 */
@NullMarked
package io.hubdrift.metrics;

import org.jspecify.annotations.NullMarked;
