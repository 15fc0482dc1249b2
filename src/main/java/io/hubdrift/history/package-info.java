/**
 * The history of every window in SQL, and its settings. It is derived from the topics: {@code write} fills it, {@code
 * read} answers the page, and {@code export} makes files of it.
 */
@NullMarked
package io.hubdrift.history;

import org.jspecify.annotations.NullMarked;
