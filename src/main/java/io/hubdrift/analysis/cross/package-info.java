/**
 * Who matters across related graphs? CrossRank and CrossQuery.
 */
@NullMarked
package io.hubdrift.analysis.cross;

import org.jspecify.annotations.NullMarked;
