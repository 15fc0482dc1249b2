/** The commands that ask a running service, through its API. */
@NullMarked
package io.hubdrift.cli.remote;

import org.jspecify.annotations.NullMarked;
