/** The commands that run the stream, feed it and look after it. */
@NullMarked
package io.hubdrift.cli.stream;

import org.jspecify.annotations.NullMarked;
