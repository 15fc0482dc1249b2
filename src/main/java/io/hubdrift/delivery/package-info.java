/**
 * Sends committed alerts on from their topic to a webhook.
 */
@NullMarked
package io.hubdrift.delivery;

import org.jspecify.annotations.NullMarked;
