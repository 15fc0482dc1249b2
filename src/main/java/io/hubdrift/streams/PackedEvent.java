package io.hubdrift.streams;

import io.hubdrift.event.Event;
import java.util.Arrays;
import java.util.List;

/** What a window keeps of an event: its members and its weight. A chunk is a run of these. */
record PackedEvent(List<String> members, double weight) {
    /** The number of members is doubled, plus one if a weight other than 1 follows. */
    static byte[] pack(Event event) {
        boolean hasWeight = event.weight() != 1;
        Encoder out = new Encoder(64).count(2L * event.members().size() + (hasWeight ? 1 : 0));
        if (hasWeight) {
            out.number(Double.doubleToLongBits(event.weight()));
        }
        event.members().forEach(out::text);
        return out.toBytes();
    }

    static PackedEvent read(Decoder in) {
        int header = in.smallCount();
        double weight = header % 2 == 1 ? Double.longBitsToDouble(in.number()) : 1;
        String[] members = new String[header / 2];
        Arrays.setAll(members, i -> in.text());
        return new PackedEvent(Arrays.asList(members), weight);
    }

    static int memberCount(Slice packed) {
        return new Decoder(packed).smallCount() / 2;
    }
}
