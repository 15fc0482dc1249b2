/** Evaluates the alerts: changes are planted in a real stream, and each method is asked to find them. */
@NullMarked
package io.hubdrift.lab.evaluate.alert;

import org.jspecify.annotations.NullMarked;
