package io.hubdrift.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.hubdrift.event.MessageJson;
import io.hubdrift.report.Report.Hub;
import io.hubdrift.report.Report.Hubs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;

/** A report as one line of JSON, in UTF-8. */
public final class ReportJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            // Double.toString changed its digits in Java 19; this writer gives the same on every version.
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addDeserializer(Instant.class, new InstantReader())
                    .addSerializer(double.class, new NumberWriter())
                    .addSerializer(Double.class, new NumberWriter()))
            .build();

    private ReportJson() {}

    public static byte[] write(Report report) {
        try {
            return JSON.writeValueAsBytes(report);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a report in at most so many bytes, if need be without its lowest hubs. */
    public static byte[] writeWithin(Report report, int maxBytes) {
        byte[] json = write(report);
        Hubs hubs = report.hubs();
        for (int top = hubs.both().size(); json.length > maxBytes && top > 0; ) {
            top = top * 3 / 4;
            json = write(new Report(
                    report.schema(),
                    report.graph(),
                    report.status(),
                    report.reason(),
                    report.window(),
                    report.baseline(),
                    report.change(),
                    report.method(),
                    new Hubs(first(top, hubs.both()), first(top, hubs.emerging()), first(top, hubs.fading())),
                    true,
                    report.alerts()));
        }
        return json;
    }

    public static Report read(byte[] json) {
        Report report;
        try {
            report = JSON.readValue(json, Report.class);
        } catch (IOException e) {
            throw new UncheckedIOException("a record of the hubs topic is not a report", e);
        }
        if (report.schema() != Report.SCHEMA) {
            throw new IllegalStateException("a report has schema " + report.schema()
                    + ", but this version of Hubdrift reads only schema " + Report.SCHEMA);
        }
        return report;
    }

    private static List<Hub> first(int count, List<Hub> hubs) {
        return hubs.subList(0, Math.min(count, hubs.size()));
    }

    /** Reads ISO 8601. */
    private static final class InstantReader extends JsonDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser json, DeserializationContext context) throws IOException {
            return Instant.parse(json.getText());
        }
    }

    /** Writes numbers as events do. */
    private static final class NumberWriter extends JsonSerializer<Double> {
        @Override
        public void serialize(Double number, JsonGenerator json, SerializerProvider provider) throws IOException {
            MessageJson.writeNumber(number, json);
        }
    }
}
