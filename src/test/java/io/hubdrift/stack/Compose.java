package io.hubdrift.stack;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.hubdrift.cli.Main;
import io.hubdrift.testing.ExternalTool;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What docker-compose.yml and the Dockerfile give each container, for running it without Docker. */
final class Compose {
    final JsonNode services;
    private final List<String> dockerfile;

    Compose() throws IOException {
        services = new YAMLMapper()
                .readTree(
                        ExternalTool.run(ExternalTool.require("docker-compose").toString(), "config"))
                .get("services");
        dockerfile = Files.readString(Path.of("Dockerfile"))
                .replace("\\\n", "")
                .lines()
                .toList();
    }

    /** The rest of each line of the Dockerfile that starts so. */
    List<String> instructions(String keyword) {
        return dockerfile.stream()
                .filter(line -> line.startsWith(keyword + " "))
                .map(line -> line.substring(keyword.length() + 1))
                .toList();
    }

    /** The words of an instruction that ends in a JSON array. */
    List<String> words(String keyword) {
        String line = instructions(keyword).get(0);
        return strings(Http.parse(line.substring(line.indexOf('['))), word -> word);
    }

    Map<String, String> environment(String service, UnaryOperator<String> local) {
        Map<String, String> environment = new HashMap<>();
        if (services.get(service).has("build")) {
            instructions("ENV").forEach(pair -> environment.put(pair.split("=")[0], pair.split("=")[1]));
        }
        services.get(service).get("environment").forEachEntry((name, value) -> environment.put(name, value.asText()));
        environment.replaceAll((name, value) -> local.apply(value));
        return environment;
    }

    /** Runs a service of Hubdrift's image, in its memory. */
    JavaProcess start(String service, UnaryOperator<String> local) {
        List<String> entry = words("ENTRYPOINT");
        List<String> options = new ArrayList<>(entry.subList(1, entry.indexOf("-cp")));
        options.add("-XX:MaxRAM=" + services.get(service).get("mem_limit").asText());
        options.add("-XX:TieredStopAtLevel=1");
        return new JavaProcess(
                options, Main.class, strings(services.get(service).get("command"), local), environment(service, local));
    }

    static List<String> strings(JsonNode array, UnaryOperator<String> local) {
        return array.valueStream().map(JsonNode::asText).map(local).toList();
    }
}
