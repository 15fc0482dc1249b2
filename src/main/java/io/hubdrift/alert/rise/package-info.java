/** Forecasts whose rise will last, and judges those forecasts when their windows have passed. */
@NullMarked
package io.hubdrift.alert.rise;

import org.jspecify.annotations.NullMarked;
