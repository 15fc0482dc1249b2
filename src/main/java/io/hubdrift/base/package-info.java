/** Small tools with no subject of their own, such as the error for bad input, parallel tasks, seeds and text. */
@NullMarked
package io.hubdrift.base;

import org.jspecify.annotations.NullMarked;
