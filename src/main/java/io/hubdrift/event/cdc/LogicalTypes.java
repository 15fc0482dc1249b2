package io.hubdrift.event.cdc;

import io.hubdrift.event.time.IsoTimes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Writes the values of the time and decimal types of Avro, Kafka Connect and Debezium as text, by the type's name. */
public final class LogicalTypes {
    private static final int MAX_SCALE = 100;
    private static final int MAX_DECIMAL_BYTES = 64;
    private static final int LAST_YEAR = 9999;

    private LogicalTypes() {}

    /** How to write a number of this type, if it is a time. One without a zone is written without an offset. */
    public static Optional<LongFunction<String>> ofTime(@Nullable String name) {
        return Optional.<LongFunction<String>>ofNullable(
                switch (name == null
                        ? ""
                        : name.replaceFirst(
                                "^(io.debezium.time|org.apache.kafka.connect.data)\\.(?=Date$|Time$)", "")) {
                    case "date", "Date" ->
                        days -> days > Integer.MAX_VALUE / 500
                                ? "infinity"
                                : LocalDate.ofEpochDay(Math.max(Integer.MIN_VALUE, days))
                                        .toString();
                    case "timestamp-millis", "org.apache.kafka.connect.data.Timestamp" -> IsoTimes::format;
                    case "timestamp-micros" -> micros -> IsoTimes.format(Math.floorDiv(micros, 1000));
                    case "timestamp-nanos" -> nanos -> IsoTimes.format(Math.floorDiv(nanos, 1_000_000));
                    case "local-timestamp-millis", "io.debezium.time.Timestamp" -> LogicalTypes::local;
                    case "local-timestamp-micros", "io.debezium.time.MicroTimestamp" ->
                        micros -> local(Math.floorDiv(micros, 1000));
                    case "local-timestamp-nanos", "io.debezium.time.NanoTimestamp" ->
                        nanos -> local(Math.floorDiv(nanos, 1_000_000));
                    case "time-millis", "Time" -> LogicalTypes::clock;
                    case "time-micros", "io.debezium.time.MicroTime" -> micros -> clock(micros / 1000);
                    case "io.debezium.time.NanoTime" -> nanos -> clock(nanos / 1_000_000);
                    case "io.debezium.time.Year" -> year -> year + "-01-01";
                    default -> null;
                });
    }

    /** A decimal from its digits in two's complement. One of an absurd size is left as Base64, which is no number. */
    public static String decimal(byte[] unscaled, int scale) {
        if (unscaled.length == 0 || unscaled.length > MAX_DECIMAL_BYTES || Math.abs((long) scale) > MAX_SCALE) {
            return Base64.getEncoder().encodeToString(unscaled);
        }
        return new BigDecimal(new BigInteger(unscaled), scale)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String local(long timeMs) {
        LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(timeMs), ZoneOffset.UTC);
        return time.getYear() > LAST_YEAR ? "infinity" : time.toString();
    }

    private static String clock(long ms) {
        return LocalTime.MIDNIGHT.plus(Duration.ofMillis(ms)).toString();
    }
}
