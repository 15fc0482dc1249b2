/**
 * What the commands of analysis print. Each record is one command's JSON, and gives its rows for a table or CSV.
 */
@NullMarked
package io.hubdrift.result;

import org.jspecify.annotations.NullMarked;
