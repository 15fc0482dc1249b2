/**
 * The command line: one small class for each command, which only wires, and the groups of options that they share.
 */
@NullMarked
package io.hubdrift.cli;

import org.jspecify.annotations.NullMarked;
