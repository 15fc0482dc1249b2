/**
 * What the second stage keeps in RocksDB: its clock, its graphs, their events and their history.
 */
@NullMarked
package io.hubdrift.streams.store;

import org.jspecify.annotations.NullMarked;
