/**
 * What arrives: events and watermarks, their JSON, the spellings of time, and the rules and limits that every
 * reader applies to them.
 */
@NullMarked
package io.hubdrift.event;

import org.jspecify.annotations.NullMarked;
