/** Runs the alert rules on a window, applies the cool-down and the cap, and writes up the alerts. */
@NullMarked
package io.hubdrift.alert.detect;

import org.jspecify.annotations.NullMarked;
