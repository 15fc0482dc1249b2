/** Generators and trials. Nothing on the way from an event to its report imports them. */
@NullMarked
package io.hubdrift.lab;

import org.jspecify.annotations.NullMarked;
