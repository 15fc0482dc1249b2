/** The JSON API over the history. */
@NullMarked
package io.hubdrift.web.api;

import org.jspecify.annotations.NullMarked;
