package org.aep4j;

public final class Share implements java.io.Serializable {
    private Share() {}
}
