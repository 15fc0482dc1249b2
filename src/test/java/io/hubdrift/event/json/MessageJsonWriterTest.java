package io.hubdrift.event.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hubdrift.event.Event;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.NotEmpty;

class MessageJsonWriterTest {
    @Property(seed = "1", tries = 1000)
    void anotherParserReadsBackAnyTextWeightAndTime(
            @ForAll @NotEmpty String text,
            @ForAll @DoubleRange(min = 0.01, max = 1e300) double weight,
            @ForAll @LongRange(min = -60_000_000_000_000L, max = 250_000_000_000_000L) long timeMs)
            throws IOException {
        List<String> members = List.of(text, "\"\\\n" + text, "\uD83D\uDE00" + text);
        JsonNode json = new ObjectMapper().readTree(MessageJsonWriter.write(new Event(text, members, timeMs, weight)));

        assertThat(json.get("members")).map(JsonNode::asText).isEqualTo(members);
        assertThat(json.get("graph").asText()).isEqualTo(text);
        assertThat(json.get("weight").asDouble()).isEqualTo(weight);
        assertThat(Instant.parse(json.get("timestamp").asText()).toEpochMilli()).isEqualTo(timeMs);
    }
}
