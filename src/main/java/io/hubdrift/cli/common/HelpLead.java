package io.hubdrift.cli.common;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What the help of a command with many flags starts with. The other flags follow in groups. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface HelpLead {
    /** Command lines, without the word "hubdrift". */
    String[] examples();

    /** The flags that most people need. */
    String[] flags();
}
