package io.hubdrift.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import org.slf4j.LoggerFactory;

/** Sends logs to standard error: Hubdrift's own always, and Kafka's with {@code --verbose}. */
final class LogConfig {
    private LogConfig() {}

    /** Does nothing if the user has given Logback a file of their own. */
    static void configure(boolean isVerbose) {
        if (System.getProperty("logback.configurationFile") != null) {
            return;
        }
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        context.reset();

        // Messages quote the input, which must not be able to drive the terminal or forge a line.
        String message = "%replace(%msg){'[\\p{Cc}\\p{Cf}]', ' '}%n";
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setPattern(
                "%d{yyyy-MM-dd'T'HH:mm:ssXXX} %-5level " + (isVerbose ? "[%thread] %logger{30}: " : "") + message);
        encoder.start();
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(context);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.start();

        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(appender);
        root.setLevel(isVerbose ? Level.INFO : Level.OFF);
        context.getLogger("io.hubdrift").setLevel(isVerbose ? Level.DEBUG : Level.INFO);
    }
}
