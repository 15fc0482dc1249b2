package io.hubdrift.cli.lab;

import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.StopSignal;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.client.MessageProducer;
import io.hubdrift.event.Event;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.Message;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.lab.simulate.SimulatedFeed;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.report.SeedOption;
import io.hubdrift.setting.service.KafkaOptions;
import io.hubdrift.window.TimeSpan;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift simulate stream}, which writes the events of made-up companies. */
@Command(
        name = "stream",
        description = {
            "Write the events of the demo's made-up company, as JSON lines.",
            "With --bootstrap-servers they go to Kafka instead."
        })
final class SimulateStreamCommand extends Subcommand {
    private static final int DEFAULT_DAYS = 28;

    @Option(
            names = "--days",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Default: 28, or no end with --pace.")
    private @Nullable Integer days;

    @Option(
            names = "--pace",
            paramLabel = "LENGTH",
            description = "Write in real time, with the clock's timestamps and days of this length, such as 15s.")
    private @Nullable TimeSpan pace;

    @Option(
            names = "--graphs",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description = "A company for each. Default: default.")
    private List<String> graphs = List.of(Event.DEFAULT_GRAPH);

    @Mixin
    private SeedOption seed;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public void run() {
        if (pace != null && pace.duration().toMillis() < 100) {
            throw new BadInputException("--pace must be 100ms or more");
        }
        if (kafka.cluster().bootstrapServers(settings()).isEmpty()) {
            write(message -> terminal().print(new String(message.json(), StandardCharsets.UTF_8) + "\n"));
            return;
        }
        try (MessageProducer sender = kafka.sender(settings(), InputLimits.DEFAULT)) {
            terminal().note("Sending simulated events to " + sender + ".");
            write(sender::send);
            sender.flush();
        }
    }

    private void write(Consumer<SerializedMessage> out) {
        if (pace == null) {
            SimulatedFeed feed = SimulatedFeed.dated(graphs, seed.value());
            for (int day = 0; day < (days == null ? DEFAULT_DAYS : days); day++) {
                feed.messages(day).stream().map(SerializedMessage::of).forEach(out);
            }
            return;
        }
        Clock clock = Clock.systemUTC();
        SimulatedFeed feed = SimulatedFeed.paced(graphs, seed.value(), pace.duration());
        // Half a day would look like a great change.
        long first = feed.dayAt(clock.millis()) + 1;
        try (StopSignal stop = new StopSignal()) {
            for (long day = first; days == null || day < first + days; day++) {
                for (Message message : feed.messages(day)) {
                    stop.pause(Duration.ofMillis(message.timeMs() - clock.millis()));
                    out.accept(SerializedMessage.of(message));
                }
            }
        }
    }
}
