/** One class for each type of alert, behind {@link io.hubdrift.alert.rule.AlertRule}. */
@NullMarked
package io.hubdrift.alert.rule;

import org.jspecify.annotations.NullMarked;
