/** Evaluates the ranking methods against the measures of the DiffRank paper, and redraws its figures. */
@NullMarked
package io.hubdrift.lab.evaluate.ranking;

import org.jspecify.annotations.NullMarked;
