package io.hubdrift.cli;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.MessageSender;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.event.BadInputException;
import io.hubdrift.event.EpochUnit;
import io.hubdrift.event.Event;
import io.hubdrift.event.EventRules;
import io.hubdrift.event.Field;
import io.hubdrift.event.Fields;
import io.hubdrift.event.Message;
import io.hubdrift.event.MessageJson;
import io.hubdrift.event.Refusal;
import io.hubdrift.file.EventFile;
import io.hubdrift.file.FileSettings;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends a file to the input topic. */
@Command(
        name = "send",
        description = {
            "Send a file of events to Kafka, in time order.",
            "Without --bootstrap-servers, it goes to 127.0.0.1:9092."
        })
final class SendCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A table or JSON, plain or gzip; - is stdin.")
    private Path file;

    @Option(
            names = "--watermark",
            paramLabel = "TIME",
            description = "Then promise that nothing earlier follows, which closes the windows that end by then.")
    private @Nullable String watermark;

    @Option(names = "--dry-run", description = "Print the events as they were read, as JSON lines, and send nothing.")
    private boolean dryRun;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private FileOptions files;

    @Override
    public void run() {
        Clock clock = Clock.systemUTC();
        FileSettings fileSettings = files.settings();
        Optional<Message> last = Optional.ofNullable(watermark).map(time -> watermark(time, fileSettings, clock));
        List<Message> messages = new ArrayList<>(EventFile.read(file, fileSettings, clock, terminal()));
        last.ifPresent(messages::add);
        if (dryRun) {
            messages.forEach(
                    message -> terminal().print(new String(MessageJson.write(message), StandardCharsets.UTF_8) + "\n"));
            return;
        }
        String servers = kafka.bootstrapServers(settings()).orElse("127.0.0.1:" + RunCommand.BROKER_PORT);
        Cluster cluster = kafka.cluster(servers, settings());
        int partitions;
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            int maxBytes = fileSettings.limits().recordBytes() + TopicAdmin.USUAL_MESSAGE_BYTES;
            partitions = admin.ensure(kafka.edgesTopic(), kafka.partitions(), maxBytes)
                    .partitions()
                    .size();
        }
        try (MessageSender sender = new MessageSender(cluster, kafka.edgesTopic(), partitions)) {
            sender.sendAll(messages, done -> terminal().progress("Sending", done));
        }
        long events = messages.stream().filter(Event.class::isInstance).count();
        terminal()
                .note(String.format(
                        Locale.ROOT,
                        "Sent %,d event%s to %s at %s.",
                        events,
                        events == 1 ? "" : "s",
                        kafka.edgesTopic(),
                        cluster));
    }

    private static Message watermark(String time, FileSettings fileSettings, Clock clock) {
        if (time.matches("\\d{4}") && fileSettings.timeFormat().unit() == EpochUnit.AUTO) {
            throw new BadInputException(
                    "--watermark " + time + " may be a year or seconds; write " + time + "-01-01, or give --time-unit");
        }
        Fields fields = new Fields();
        fields.set(Field.WATERMARK, time);
        try {
            return new EventRules(fileSettings.limits(), fileSettings.timeFormat())
                    .read(fields, OptionalLong.empty(), clock.millis());
        } catch (Refusal refusal) {
            throw new BadInputException("--watermark: " + refusal.reason(), refusal);
        }
    }
}
