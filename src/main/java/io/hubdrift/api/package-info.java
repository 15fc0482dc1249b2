/**
 * The supported Java API. It keeps working in every later release; no other package is promised to.
 */
@NullMarked
package io.hubdrift.api;

import org.jspecify.annotations.NullMarked;
