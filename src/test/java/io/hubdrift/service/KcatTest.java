package io.hubdrift.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.Service;
import io.hubdrift.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KcatTest {
    @Test
    void theManualsCommandsGiveItsOutput(@TempDir Path data) throws IOException {
        Tool.require("kcat");
        Matcher manual = Pattern.compile("(?s)## With kcat.*?```sh\n(.*?)```.*?```text\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/topics.md")));
        assertThat(manual.find()).isTrue();
        int port = JavaProcess.freePort();

        try (Service service = new Service(Service.QUICK, data, List.of("--broker-port=" + port))) {
            service.awaitReady();

            assertThat(Tool.run("bash", "-ec", manual.group(1).replace(":9092", ":" + port)))
                    .isEqualTo(manual.group(2));
        }
    }
}
