package org.aep4j.internal.check;

import org.aep4j.InvalidInputException;

/** Why an input cannot be taken, as a value that can be asked for before it is thrown. See {@link InvalidInputException}. */
public record Refusal(String field, String problem) {
    public String message() {
        return field + " " + problem;
    }

    public InvalidInputException exception() {
        return new InvalidInputException(field, problem);
    }

    /** Throws it. */
    public void raise() {
        throw exception();
    }
}
