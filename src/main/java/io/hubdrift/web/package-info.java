/**
 * The read-only HTTP endpoints.
 */
@NullMarked
package io.hubdrift.web;

import org.jspecify.annotations.NullMarked;
