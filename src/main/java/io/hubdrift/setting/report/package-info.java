/** The flags for windows, ranking, alerts and what a report says. */
@NullMarked
package io.hubdrift.setting.report;

import org.jspecify.annotations.NullMarked;
