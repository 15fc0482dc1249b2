/** Erases people from what Kafka holds of an application's state, and keeps the list of the erased. */
@NullMarked
package io.hubdrift.streams.erase;

import org.jspecify.annotations.NullMarked;
