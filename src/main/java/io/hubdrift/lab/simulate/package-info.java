/**
 * Seeded generators of made-up graphs and streams.
 */
@NullMarked
package io.hubdrift.lab.simulate;

import org.jspecify.annotations.NullMarked;
