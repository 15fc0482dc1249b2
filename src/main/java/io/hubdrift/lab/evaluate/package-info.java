/**
 * Scoring the methods: changes are planted in a real stream, and each method is asked to find them.
 */
@NullMarked
package io.hubdrift.lab.evaluate;

import org.jspecify.annotations.NullMarked;
