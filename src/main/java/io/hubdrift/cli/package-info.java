/**
 * The command line. {@link io.hubdrift.cli.Main} lists the commands, each of which is one small class that only wires.
 */
@NullMarked
package io.hubdrift.cli;

import org.jspecify.annotations.NullMarked;
