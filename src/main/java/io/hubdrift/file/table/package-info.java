/** Reads workbooks and Parquet, by converting each to CSV. */
@NullMarked
package io.hubdrift.file.table;

import org.jspecify.annotations.NullMarked;
