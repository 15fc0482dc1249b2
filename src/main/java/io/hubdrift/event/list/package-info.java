/** Splits a text that holds several ids, such as the recipients of a mail. */
@NullMarked
package io.hubdrift.event.list;

import org.jspecify.annotations.NullMarked;
