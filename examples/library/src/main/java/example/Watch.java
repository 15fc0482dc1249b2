package example;

import io.hubdrift.api.HubdriftTopology;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;

/** A Kafka Streams application that has Hubdrift rank its events, and prints each report. */
public final class Watch {
    private Watch() {}

    /** Takes the brokers' address, and a folder for the state. */
    public static void main(String[] args) {
        Properties config = new Properties();
        config.put("application.id", "example");
        config.put("bootstrap.servers", args[0]);
        config.put("state.dir", args[1]);

        StreamsBuilder builder = new StreamsBuilder();
        HubdriftTopology hubdrift = HubdriftTopology.addTo(builder, config, Map.of("window", "1d"));
        builder.stream("hubdrift.hubs", Consumed.with(Serdes.String(), Serdes.String()))
                .foreach((graph, report) -> System.out.println(report));

        KafkaStreams streams = new KafkaStreams(builder.build(), hubdrift.properties());
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            streams.close();
            hubdrift.close();
        }));
        streams.start();
    }
}
