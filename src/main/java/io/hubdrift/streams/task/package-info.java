/**
 * What the tasks of both stages are given, and share.
 */
@NullMarked
package io.hubdrift.streams.task;

import org.jspecify.annotations.NullMarked;
