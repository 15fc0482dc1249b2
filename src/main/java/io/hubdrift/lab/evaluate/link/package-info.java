/** Evaluates link prediction, by predicting each window's new ties from its past. */
@NullMarked
package io.hubdrift.lab.evaluate.link;

import org.jspecify.annotations.NullMarked;
