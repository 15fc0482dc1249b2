package io.hubdrift.web;

import io.hubdrift.action.AlertActions;
import io.hubdrift.history.read.ApplicationHistory;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The history, the mutes and verdicts, and how the writer is doing, as the web server asks for them. Any thread
 * may ask.
 *
 * @param isLoading whether windows that were there at the start have yet to be stored
 * @param problem why the topics cannot be read
 */
public record HistoryView(
        ApplicationHistory history,
        Comparisons comparisons,
        AlertActions actions,
        BooleanSupplier isLoading,
        Supplier<Optional<String>> problem) {}
