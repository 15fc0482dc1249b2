/** Connections to SQLite and PostgreSQL, the schema, and the few ways in which the two differ. */
@NullMarked
package io.hubdrift.history.sql;

import org.jspecify.annotations.NullMarked;
