package org.aep4j;

public enum Tail {
    UPPER, LOWER;
}
