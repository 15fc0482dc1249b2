/**
 * The {@link io.hubdrift.file.format.FileFormat} interface, and what all file formats share: the settings, the usual
 * names of fields, and the notation of dates and numbers.
 */
@NullMarked
package io.hubdrift.file.format;

import org.jspecify.annotations.NullMarked;
