/** What people do about alerts: mutes and verdicts, and the topic that keeps them. */
@NullMarked
package io.hubdrift.action;

import org.jspecify.annotations.NullMarked;
