/** Link prediction: scores for the ties that a graph does not have. */
@NullMarked
package io.hubdrift.analysis.link;

import org.jspecify.annotations.NullMarked;
