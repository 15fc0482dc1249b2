/**
 * A pair of snapshots in, a report out; and the report as JSON, as CSV and as a table for people.
 */
@NullMarked
package io.hubdrift.report;

import org.jspecify.annotations.NullMarked;
