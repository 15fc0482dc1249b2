/** The commands that simulate data and evaluate the methods. */
@NullMarked
package io.hubdrift.cli.lab;

import org.jspecify.annotations.NullMarked;
