/** The JSON API over reports. A consumer reads the hubs topic into a cache, and the routes answer from that. */
@NullMarked
package io.hubdrift.web.api;

import org.jspecify.annotations.NullMarked;
