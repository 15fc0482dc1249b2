/** HTTP requests, responses, errors and access control. */
@NullMarked
package io.hubdrift.web.http;

import org.jspecify.annotations.NullMarked;
