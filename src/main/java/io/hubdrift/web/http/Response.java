package io.hubdrift.web.http;

import io.hubdrift.report.render.ReportJson;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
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

    /** An object whose one field is a list. */
    public static <T> Response list(String field, List<T> items, Function<T, byte[]> json) {
        Stream<byte[]> separated = IntStream.range(1, 2 * items.size())
                .mapToObj(part -> part % 2 == 0 ? utf8(",") : json.apply(items.get(part / 2)));
        return new Response(
                200,
                JSON,
                Stream.concat(
                        Stream.of(utf8("{\"" + field + "\":[")), Stream.concat(separated, Stream.of(utf8("]}\n")))));
    }

    public static Response csv(String header, Stream<String> rows) {
        return new Response(
                200,
                "text/csv; charset=utf-8",
                Stream.concat(Stream.of(header), rows).map(Response::utf8));
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
