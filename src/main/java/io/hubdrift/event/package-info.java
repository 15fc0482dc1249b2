/** The input: events and watermarks, their fields, and the limits on them. */
@NullMarked
package io.hubdrift.event;

import org.jspecify.annotations.NullMarked;
