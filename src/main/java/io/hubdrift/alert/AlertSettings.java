package io.hubdrift.alert;

import io.hubdrift.event.NodeIdPatterns;

/**
 * The settings that decide when an alert is raised. Counts of windows are in whole lengths, however often a sliding
 * window closes.
 *
 * @param rate about the most alerts that chance alone may give in a window
 * @param warmup how many earlier windows it takes to know what is usual
 * @param cooldown for how many windows an alert is not repeated
 * @param cap the most alerts in a window, and again the most on watched nodes
 * @param memory for how many windows, at least, a tie is remembered; 0 turns alerts off
 */
public record AlertSettings(
        double rate, int warmup, int cooldown, int cap, int memory, NodeIdPatterns watch, NodeIdPatterns ignore) {
    public static final AlertSettings DEFAULT =
            new AlertSettings(0.1, 4, 3, 5, 50, NodeIdPatterns.EMPTY, NodeIdPatterns.EMPTY);
    public static final AlertSettings OFF =
            new AlertSettings(0, 0, 0, 0, 0, NodeIdPatterns.EMPTY, NodeIdPatterns.EMPTY);

    public boolean isOn() {
        return memory > 0;
    }
}
