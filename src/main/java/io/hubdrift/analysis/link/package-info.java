/**
 * Who will they work with next? Scores for the ties that a graph does not have.
 */
@NullMarked
package io.hubdrift.analysis.link;

import org.jspecify.annotations.NullMarked;
