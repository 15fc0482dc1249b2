/** Reads a file as text: its compression, its encoding, its lines, and the marks between cells and digits. */
@NullMarked
package io.hubdrift.file.text;

import org.jspecify.annotations.NullMarked;
