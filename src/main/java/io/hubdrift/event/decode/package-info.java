/**
 * Turns a record into an event. A {@link io.hubdrift.event.decode.RecordDecoder} for each serialisation format finds
 * the text of the fields, and one parser validates it, for topics and files alike.
 */
@NullMarked
package io.hubdrift.event.decode;

import org.jspecify.annotations.NullMarked;
