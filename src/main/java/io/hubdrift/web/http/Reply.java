package io.hubdrift.web.http;

import io.hubdrift.report.render.ReportJson;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An answer. Its body is made part by part as it is sent, so a long one takes little memory. */
public record Reply(int status, String type, Stream<byte[]> body) {
    private static final String JSON = "application/json";

    public static Reply text(int status, String type, String text) {
        return new Reply(status, type + "; charset=utf-8", Stream.of(utf8(text)));
    }

    public static Reply json(int status, Object value) {
        return new Reply(status, JSON, Stream.of(ReportJson.writeValue(value), utf8("\n")));
    }

    /** An object whose one field is a list. */
    public static <T> Reply list(String field, List<T> items, Function<T, byte[]> json) {
        Stream<byte[]> separated = IntStream.range(1, 2 * items.size())
                .mapToObj(part -> part % 2 == 0 ? utf8(",") : json.apply(items.get(part / 2)));
        return new Reply(
                200,
                JSON,
                Stream.concat(
                        Stream.of(utf8("{\"" + field + "\":[")), Stream.concat(separated, Stream.of(utf8("]}\n")))));
    }

    public static Reply csv(String header, Stream<String> rows) {
        return new Reply(
                200,
                "text/csv; charset=utf-8",
                Stream.concat(Stream.of(header), rows).map(Reply::utf8));
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
