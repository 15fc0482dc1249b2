/** The logistic regression that forecasts whether a rise will last, and that learns from each graph. */
@NullMarked
package io.hubdrift.alert.model;

import org.jspecify.annotations.NullMarked;
