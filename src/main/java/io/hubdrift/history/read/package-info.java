/** Queries of the history. Their results are the API's JSON. */
@NullMarked
package io.hubdrift.history.read;

import org.jspecify.annotations.NullMarked;
