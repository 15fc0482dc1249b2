package io.hubdrift.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.testing.ExternalTool;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.ServiceProcess;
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
        ExternalTool.require("kcat");
        Matcher manual = Pattern.compile("(?s)## With kcat.*?```sh\n(.*?)```.*?```text\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/topics.md")));
        assertThat(manual.find()).isTrue();
        int port = JavaProcess.freePort();

        try (ServiceProcess service =
                new ServiceProcess(ServiceProcess.QUICK, data, List.of("--broker-port=" + port))) {
            service.awaitReady();

            assertThat(ExternalTool.run("bash", "-ec", manual.group(1).replace(":9092", ":" + port)))
                    .isEqualTo(manual.group(2));
        }
    }
}
