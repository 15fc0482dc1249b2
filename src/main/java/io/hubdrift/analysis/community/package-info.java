/**
 * Where did it move? Communities by five methods, their quality, how they change, and dense groups.
 */
@NullMarked
package io.hubdrift.analysis.community;

import org.jspecify.annotations.NullMarked;
