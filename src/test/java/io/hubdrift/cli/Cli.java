package io.hubdrift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.cli.common.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Runs a command in this process. */
public final class Cli {
    public record Result(int exitCode, String out, String err) {
        /** The output of a command that must have succeeded. */
        public String success() {
            assertThat(exitCode).as(err).isZero();
            return out;
        }

        /** The message of a command that must have refused its input, plainly and without any result. */
        public String refusal() {
            assertThat(exitCode).as(err).isEqualTo(2);
            assertThat(out).isEmpty();
            assertThat(err).doesNotContain("Exception", "\tat ");
            List<String> messages =
                    err.lines().filter(line -> line.startsWith("hubdrift: ")).toList();
            assertThat(messages).hasSize(1);
            return messages.get(0);
        }
    }

    private Cli() {}

    public static Result run(Object... args) {
        return runWith(Map.of(), args);
    }

    /** With this text on standard input. */
    public static Result answering(String answer, Object... args) {
        return execute(Map.of(), answer, args);
    }

    static Result runWith(Map<String, String> environment, Object... args) {
        return execute(environment, "", args);
    }

    private static Result execute(Map<String, String> environment, String input, Object[] args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int exitCode =
                Main.execute(words, environment, new Terminal(new StringReader(input), out, err, 100, false), false);
        return new Result(exitCode, out.toString(StandardCharsets.UTF_8), err.toString());
    }
}
