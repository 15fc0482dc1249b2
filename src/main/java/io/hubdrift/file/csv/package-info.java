/** Reads delimited tables, and detects their delimiter, their header and their columns. */
@NullMarked
package io.hubdrift.file.csv;

import org.jspecify.annotations.NullMarked;
