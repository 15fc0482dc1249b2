/** Finds the files to read in folders and archives, and unpacks them. */
@NullMarked
package io.hubdrift.file.archive;

import org.jspecify.annotations.NullMarked;
