/** Follows the hubs and scores topics into the history, apart from the stream, which never waits for it. */
@NullMarked
package io.hubdrift.streams.history;

import org.jspecify.annotations.NullMarked;
