/**
 * Gathers what the status is made from, beside the topology: what every assembler has published, whether the input has
 * records, and who else writes to the output topics.
 */
@NullMarked
package io.hubdrift.streams.monitor;

import org.jspecify.annotations.NullMarked;
