/** What the history keeps of a window beside its report: every node's scores, and the change map. */
@NullMarked
package io.hubdrift.report.scores;

import org.jspecify.annotations.NullMarked;
