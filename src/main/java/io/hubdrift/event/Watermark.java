package io.hubdrift.event;

/** A watermark record: a promise that no earlier event follows on the same partition. */
public record Watermark(long timeMs) implements Message {}
