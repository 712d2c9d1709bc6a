package org.aep4j;

import java.util.function.LongSupplier;

/** Reaches the engine's clock, which is no part of its API. */
public final class ClockedEngine {
    private ClockedEngine() {}

    public static Engine of(LongSupplier clock) {
        return Engine.builder().threads(1).backend(Backend.SCALAR).clock(clock).build();
    }
}
