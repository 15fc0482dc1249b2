/**
 * Sums up rejected and late records for the status: their causes, their trend, and the settings that would mend them.
 */
@NullMarked
package io.hubdrift.status.rejection;

import org.jspecify.annotations.NullMarked;
