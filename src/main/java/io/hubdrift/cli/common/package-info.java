/** What all commands share: their base classes, the terminal, the output formats and the stop signal. */
@NullMarked
package io.hubdrift.cli.common;

import org.jspecify.annotations.NullMarked;
