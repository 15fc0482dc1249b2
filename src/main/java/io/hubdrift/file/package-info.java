/**
 * Reads users' files: {@link io.hubdrift.file.EventFile} for streams and {@link io.hubdrift.file.EdgeListFile} for
 * snapshots. It works out the encoding, the delimiter and the columns, says what it took them to be, and refuses
 * where a guess could be silently wrong.
 */
@NullMarked
package io.hubdrift.file;

import org.jspecify.annotations.NullMarked;
