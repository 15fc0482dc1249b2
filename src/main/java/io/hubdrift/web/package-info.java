/** The web server: the page, its JSON API, the metrics and the health checks. */
@NullMarked
package io.hubdrift.web;

import org.jspecify.annotations.NullMarked;
