/**
 * The bytes that are stored, or passed between the two stages. Every value starts with the version of its format.
 */
@NullMarked
package io.hubdrift.streams.codec;

import org.jspecify.annotations.NullMarked;
