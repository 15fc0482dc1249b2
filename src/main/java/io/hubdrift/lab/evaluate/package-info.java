/** Trials that measure how well the methods do, a package for each kind of method. */
@NullMarked
package io.hubdrift.lab.evaluate;

import org.jspecify.annotations.NullMarked;
