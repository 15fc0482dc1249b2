/** Cuts time into steps and windows, and says which windows get a report. */
@NullMarked
package io.hubdrift.window;

import org.jspecify.annotations.NullMarked;
