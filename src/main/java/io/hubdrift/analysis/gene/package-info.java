/**
 * Networks of co-expressed genes, and whether their differences are more than chance.
 */
@NullMarked
package io.hubdrift.analysis.gene;

import org.jspecify.annotations.NullMarked;
