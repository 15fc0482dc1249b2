/** Reads files of JSON objects. */
@NullMarked
package io.hubdrift.file.json;

import org.jspecify.annotations.NullMarked;
