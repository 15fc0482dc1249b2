/**
 * A real Kafka broker inside this process.
 */
@NullMarked
package io.hubdrift.broker;

import org.jspecify.annotations.NullMarked;
