package io.hubdrift.streams.codec;

import io.hubdrift.event.Op;
import java.util.Arrays;
import java.util.List;

/** The stored form of an event, without its graph and time. */
public record PackedEvent(List<String> members, double weight, Op op) {
    /** The low bits of the header. The number of members is above them. */
    private static final int HAS_WEIGHT = 1;

    private static final int IS_REMOVE = 2;
    private static final int FLAG_BITS = 2;

    public byte[] toBytes() {
        int flags = (weight != 1 ? HAS_WEIGHT : 0) | (op == Op.REMOVE ? IS_REMOVE : 0);
        BinaryWriter out = new BinaryWriter(64).varint(((long) members.size() << FLAG_BITS) | flags);
        if (weight != 1) {
            out.int64(Double.doubleToLongBits(weight));
        }
        members.forEach(out::text);
        return out.toBytes();
    }

    public static PackedEvent read(BinaryReader in) {
        int header = in.smallVarint();
        double weight = (header & HAS_WEIGHT) != 0 ? Double.longBitsToDouble(in.int64()) : 1;
        String[] members = new String[memberCount(header)];
        Arrays.setAll(members, i -> in.text());
        return new PackedEvent(Arrays.asList(members), weight, isRemove(header) ? Op.REMOVE : Op.ADD);
    }

    public static int header(ByteSlice packed) {
        return new BinaryReader(packed).smallVarint();
    }

    public static int memberCount(int header) {
        return header >>> FLAG_BITS;
    }

    public static boolean isRemove(int header) {
        return (header & IS_REMOVE) != 0;
    }
}
