/**
 * Sums up windows of the history for people who do not use Hubdrift themselves.
 */
@NullMarked
package io.hubdrift.history.digest;

import org.jspecify.annotations.NullMarked;
