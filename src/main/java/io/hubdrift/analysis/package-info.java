/**
 * The algorithms around the ranking, a package for each question, and what they share.
 */
@NullMarked
package io.hubdrift.analysis;

import org.jspecify.annotations.NullMarked;
