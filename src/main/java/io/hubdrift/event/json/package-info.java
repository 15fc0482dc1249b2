/** Finds the fields of an event in JSON, and writes events as JSON. */
@NullMarked
package io.hubdrift.event.json;

import org.jspecify.annotations.NullMarked;
