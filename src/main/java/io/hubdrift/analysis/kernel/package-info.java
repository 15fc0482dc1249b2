/**
 * How much did the whole graph change? The random-walk kernel, and classifying graphs by it.
 */
@NullMarked
package io.hubdrift.analysis.kernel;

import org.jspecify.annotations.NullMarked;
