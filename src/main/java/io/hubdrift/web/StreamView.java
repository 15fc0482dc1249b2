package io.hubdrift.web;

import io.hubdrift.status.ServiceStatus;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The health and the status of the stream, as the web server asks for them. Any thread may ask.
 *
 * @param status empty until it is known
 */
public record StreamView(BooleanSupplier isLive, BooleanSupplier isReady, Supplier<Optional<ServiceStatus>> status) {
    static final StreamView STARTING = new StreamView(() -> true, () -> false, Optional::empty);
}
