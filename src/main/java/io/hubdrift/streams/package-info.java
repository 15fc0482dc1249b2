/**
 * The Kafka Streams application. {@link io.hubdrift.streams.Pipeline} runs it, and {@code TopologyFactory} joins its
 * two stages, {@code collect} and {@code assemble}. Their processors only tie the rules of {@code event} and
 * {@code window} to stores.
 */
@NullMarked
package io.hubdrift.streams;

import org.jspecify.annotations.NullMarked;
