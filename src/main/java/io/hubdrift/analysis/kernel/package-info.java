/** Compares whole graphs by the random-walk kernel, and classifies them by it. */
@NullMarked
package io.hubdrift.analysis.kernel;

import org.jspecify.annotations.NullMarked;
