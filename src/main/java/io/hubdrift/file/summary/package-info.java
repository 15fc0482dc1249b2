/** Tells the user what a file was found to hold, and what looks wrong in it. */
@NullMarked
package io.hubdrift.file.summary;

import org.jspecify.annotations.NullMarked;
