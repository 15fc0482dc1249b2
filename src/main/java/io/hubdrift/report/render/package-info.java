/** Renders reports and other results as JSON, as CSV and as tables for people. */
@NullMarked
package io.hubdrift.report.render;

import org.jspecify.annotations.NullMarked;
