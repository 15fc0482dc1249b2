/**
 * The settings, in groups, each named as its flag is. The commands and the Java API both read them here.
 */
@NullMarked
package io.hubdrift.setting;

import org.jspecify.annotations.NullMarked;
