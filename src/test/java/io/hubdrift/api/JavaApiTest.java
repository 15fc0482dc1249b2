package io.hubdrift.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hubdrift.cli.Cli;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaApiTest {
    @TempDir
    Path folder;

    /** A line may be added to the file, and never changed or removed. */
    @Test
    void itIsWhatWasPromised() throws IOException {
        List<String> signatures = Stream.of(Comparison.class, Graph.class, Hub.class, HubdriftTopology.class)
                .flatMap(type -> Stream.<Executable>concat(
                        Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods())))
                .filter(member -> Modifier.isPublic(member.getModifiers()))
                .map(Executable::toGenericString)
                .sorted()
                .toList();

        assertThat(signatures)
                .isEqualTo(Files.readAllLines(Path.of("src/test/resources/released/api.txt")))
                .noneMatch(signature -> signature.matches(".*io\\.hubdrift\\.(?!api\\.).*"));
    }

    @Test
    void aComparisonIsThatOfTheCommand() throws IOException {
        Graph before = new Graph().tie("Zoe\u0308", " bo").tie("bo", "cy", 2).tie("cy", "cy");
        Graph after = new Graph().group(List.of("Zo\u00eb", "bo", "di", "bo")).tie("di", "cy");
        Path first = Files.writeString(folder.resolve("before"), "Zo\u00eb bo 1\nbo cy 2\n");
        Path second = Files.writeString(folder.resolve("after"), "Zo\u00eb bo\nbo di\nZo\u00eb di\ndi cy\n");

        Comparison comparison = Comparison.of(before, after, Map.of("lambda", "0.5", "distance", "Inverse"));

        assertThat(comparison.json() + "\n")
                .isEqualTo(Cli.run("compare", first, second, "--lambda=0.5", "--distance=inverse", "--output=json")
                        .success());
        Hub leader = comparison.emerging().get(0);
        assertThat(List.of(leader.node(), leader.degreeBefore(), leader.degreeAfter()))
                .containsExactly("di", 0, 3);
        assertThat(comparison.fading().get(0).node()).isEqualTo("bo");
        assertThat(Comparison.of(before, before).hubs()).isEmpty();
    }

    @Test
    void aTieGoesFromItsSourceWhereDirectionIsKept() {
        Graph before = new Graph().group(List.of("ada", "bo"));
        Graph after = new Graph()
                .group(List.of("ada", "bo"))
                .tie("ada", "cy")
                .tie("ada", "di")
                .tie("eve", "ada");

        Hub leader = Comparison.of(before, after, Map.of("tie-kind", "directed"))
                .hubs()
                .get(0);

        assertThat(List.of(
                        leader.node(),
                        leader.inDegreeBefore(),
                        leader.inDegreeAfter(),
                        leader.outDegreeBefore(),
                        leader.outDegreeAfter()))
                .containsExactly("ada", 1, 2, 1, 3);
        assertThat(Comparison.of(before, after, Map.of("tie-kind", "mutual")).hubs())
                .isEmpty();
        assertThat(Comparison.of(before, after).hubs().get(0).inDegreeAfter()).isEqualTo(4);
    }

    @Test
    void aGraphMayGrowAfterItWasCompared() {
        Graph start = new Graph().tie("bo", "cy");
        Graph growing = new Graph().tie("cy", "di");
        Comparison early = Comparison.of(start, growing);
        growing.tie("ada", "cy").tie("cy", "di");

        assertThat(early.json())
                .isEqualTo(Comparison.of(start, new Graph().tie("cy", "di")).json());
        assertThat(Comparison.of(start, growing).json())
                .isEqualTo(Comparison.of(start, new Graph().tie("cy", "di", 2).tie("ada", "cy"))
                        .json());
    }

    @Test
    void aMistakeIsNamed() {
        Graph graph = new Graph();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Comparison.of(graph, graph, Map.of("lamda", "1")))
                .withMessageContaining("the nearest is lambda");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Comparison.of(graph, graph, Map.of("lambda", "2")))
                .withMessageContaining("from 0 to 1");
        assertThatIllegalArgumentException().isThrownBy(() -> graph.tie("a", "b", -1));
        assertThatIllegalArgumentException().isThrownBy(() -> graph.tie("a", " "));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HubdriftTopology.addTo(new StreamsBuilder(), new Properties(), Map.of()))
                .withMessageContaining("bootstrap.servers");
    }

    @Test
    void theTopologyRunsBehindAnApplicationsOwn() {
        EventScenario story = EventScenario.random(1, EventScenario.START_MS, 4, 100, 30);
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1)) {
            Properties config = new Properties();
            config.put("application.id", traffic.name());
            config.put("bootstrap.servers", List.of(traffic.cluster().bootstrapServers()));
            config.put("state.dir", folder.toString());
            config.put("default.key.serde", Serdes.StringSerde.class);
            config.put("default.value.serde", Serdes.StringSerde.class);
            config.put("num.stream.threads", 2);
            String own = traffic.name() + ".own";
            Map<String, String> settings = Map.of(
                    "edges-topic", own,
                    "partitions", "1",
                    "hubs-topic", traffic.topics().hubs(),
                    "alerts-topic", traffic.topics().alerts(),
                    "rejected-topic", traffic.topics().rejected());
            StreamsBuilder builder = new StreamsBuilder();
            builder.<String, String>stream(traffic.topics().firstEdges())
                    .mapValues(String::strip)
                    .to(own);
            traffic.spread(story.events());
            traffic.watermark(story.endMs());

            try (HubdriftTopology hubdrift = HubdriftTopology.addTo(builder, config, settings);
                    KafkaStreams streams = new KafkaStreams(builder.build(), hubdrift.properties())) {
                streams.start();

                assertThat(traffic.awaitReports(story.reportCount())).isEqualTo(story.reports());
            }
            config.put("processing.guarantee", "at_least_once");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> HubdriftTopology.addTo(new StreamsBuilder(), config, settings))
                    .withMessageContaining("events would count twice");
        }
    }
}
