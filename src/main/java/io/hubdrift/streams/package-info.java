/**
 * The Kafka Streams application. {@link io.hubdrift.streams.Pipeline} runs it, and {@code Wiring} shows its two stages:
 *
 * <pre>
 * edges -> Collector (one for each input partition) -> batches -> Assembler (some of the graphs) -> hubs
 *              '-> rejected                                           |-> rejected
 *                                                                     '-> RankingPool
 * </pre>
 *
 * Processors only tie the rules of {@code event} and {@code window} to stores. Every value that is stored, or passed
 * between the stages, starts with its format version.
 */
@NullMarked
package io.hubdrift.streams;

import org.jspecify.annotations.NullMarked;
