package io.hubdrift.setting;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The heading under which the help lists a class's flags, or a command. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface HelpGroup {
    Heading value();

    /** The headings, in the order of the help. */
    enum Heading {
        MAIN_COMMANDS("Main commands"),
        SERVICE_COMMANDS("Looking after a service"),
        ANALYSIS_COMMANDS("Analysis"),
        RESEARCH_COMMANDS("Research and trials"),
        KAFKA("Kafka"),
        FILES("Reading files"),
        FIELDS("Fields, times and limits"),
        WINDOWS("Windows"),
        ALERTS("Alerts"),
        RANKING("Ranking"),
        REPORTS("Reports"),
        HISTORY("History"),
        PRIVACY("Privacy"),
        PAGE("Page and API"),
        OTHER("Other");

        private final String text;

        Heading(String text) {
            this.text = text;
        }

        public static Heading of(Class<?> type) {
            HelpGroup group = type.getAnnotation(HelpGroup.class);
            return group == null ? OTHER : group.value();
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
