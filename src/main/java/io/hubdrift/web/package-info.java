/**
 * The page, its JSON API, the metrics and health, all read-only. A {@code Follower} reads the hubs topic into a
 * {@code History}, and the {@code Api} answers from that.
 */
@NullMarked
package io.hubdrift.web;

import org.jspecify.annotations.NullMarked;
