package org.aep4j;

public final class InvalidInputException extends IllegalArgumentException {
    public InvalidInputException(String p0, String p1) { throw null; }
    public String field() { throw null; }
    public String problem() { throw null; }
}
