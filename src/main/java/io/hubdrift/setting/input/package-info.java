/** The flags for reading events and files. */
@NullMarked
package io.hubdrift.setting.input;

import org.jspecify.annotations.NullMarked;
