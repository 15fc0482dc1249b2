package io.hubdrift.stack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import kafka.Kafka;
import kafka.tools.StorageTool;

/** Starts Kafka as its image does: from the variables that start with KAFKA_, on storage that it formats. */
final class ImageBroker {
    private ImageBroker() {}

    public static void main(String[] args) throws IOException {
        Path properties = Files.write(
                Files.createTempFile("server", ".properties"),
                System.getenv().entrySet().stream()
                        .filter(variable -> variable.getKey().startsWith("KAFKA_"))
                        .map(variable -> variable.getKey()
                                        .substring("KAFKA_".length())
                                        .toLowerCase(Locale.ROOT)
                                        .replace('_', '.')
                                + "=" + variable.getValue())
                        .toList());
        StorageTool.execute(
                new String[] {"format", "-t", System.getenv("CLUSTER_ID"), "-c", properties.toString()}, System.out);
        Kafka.main(new String[] {properties.toString()});
    }
}
