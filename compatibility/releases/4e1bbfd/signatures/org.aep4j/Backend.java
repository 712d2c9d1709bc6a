package org.aep4j;

public enum Backend {
    AUTO, VECTOR, SCALAR;
}
