package org.aep4j;

import java.util.Locale;

/** How a probability is computed. */
public enum Method {
    /** The engine chooses, and the {@link Estimate} names its choice. */
    AUTO,

    /** The decomposition into cubes of Arbenz, Embrechts and Puccetti (2011), for up to 8 risks with lower ends. */
    AEP,

    /** AEP with that paper's extrapolation of the last level, which costs nothing and converges faster. */
    AEP_E;

    /** The name on the command line and in results, such as {@code aep-e}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
