/** Two programs that use Hubdrift as a library. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
