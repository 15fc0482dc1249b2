/** Reads mailboxes and single mail messages. */
@NullMarked
package io.hubdrift.file.mail;

import org.jspecify.annotations.NullMarked;
