package io.hubdrift.web;

import io.hubdrift.history.read.ExportFormat;
import io.hubdrift.report.render.ReportJson;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;

/** An HTTP response. Its body is made part by part as it is sent, so a long one takes little memory. */
public record Response(int status, String type, Stream<byte[]> body) {
    private static final String JSON = "application/json";

    public static Response text(int status, String type, String text) {
        return new Response(status, type + "; charset=utf-8", Stream.of(utf8(text)));
    }

    public static Response json(int status, Object value) {
        return new Response(status, JSON, Stream.of(ReportJson.writeValue(value), utf8("\n")));
    }

    /** Of a value that is JSON already. */
    public static Response json(byte[] json) {
        return new Response(200, JSON, Stream.of(json, utf8("\n")));
    }

    /** An object whose one field is a list. */
    public static <T> Response list(String field, List<T> items, Function<T, byte[]> json) {
        return list(field, items.stream().map(json));
    }

    /** The same, of items that are JSON already. */
    public static Response list(String field, Stream<byte[]> items) {
        return list(field, items, Map.of());
    }

    /** The same, with more fields after the list. */
    public static Response list(String field, Stream<byte[]> items, Map<String, Object> more) {
        String ending = (more.isEmpty() ? "]" : "],")
                + new String(ReportJson.writeValue(more), StandardCharsets.UTF_8).substring(1) + "\n";
        AtomicBoolean isFirst = new AtomicBoolean(true);
        Stream<byte[]> separated =
                items.flatMap(item -> isFirst.getAndSet(false) ? Stream.of(item) : Stream.of(utf8(","), item));
        return new Response(
                200,
                JSON,
                Stream.concat(
                        Stream.of(utf8("{\"" + field + "\":[")), Stream.concat(separated, Stream.of(utf8(ending)))));
    }

    public static Response text(String type, Stream<String> parts) {
        return new Response(200, type, parts.map(Response::utf8));
    }

    public Response with(int otherStatus) {
        return new Response(otherStatus, type, body);
    }

    /** Whether it is an export, which unlike JSON would still parse if it were cut. */
    boolean isFile() {
        return Stream.of(ExportFormat.values())
                .anyMatch(format -> format.mediaType().equals(type));
    }

    public void writeTo(OutputStream out) throws IOException {
        try {
            // An iterator would read ahead through nested streams.
            body.forEachOrdered(part -> {
                try {
                    out.write(part);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
