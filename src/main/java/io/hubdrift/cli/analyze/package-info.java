/** The commands that compare and describe graphs. */
@NullMarked
package io.hubdrift.cli.analyze;

import org.jspecify.annotations.NullMarked;
