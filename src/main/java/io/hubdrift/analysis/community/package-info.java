/** Community detection by five methods, the quality of communities, how they change, and dense groups. */
@NullMarked
package io.hubdrift.analysis.community;

import org.jspecify.annotations.NullMarked;
