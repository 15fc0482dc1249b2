package io.hubdrift.event;

/** A promise that no earlier event follows on the same partition. */
public record Watermark(long timeMs) implements Message {}
