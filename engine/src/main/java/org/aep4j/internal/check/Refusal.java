package org.aep4j.internal.check;

import org.aep4j.InvalidInputException;

/** Why an input cannot be taken: an {@link InvalidInputException} as a value, which need not be thrown. */
public record Refusal(String field, String problem) {
    public String message() {
        return field + " " + problem;
    }

    public InvalidInputException exception() {
        return new InvalidInputException(field, problem);
    }

    /** Throws it, for {@code optional.ifPresent(Refusal::raise)}. */
    @SuppressWarnings("DoNotCallSuggester")
    public void raise() {
        throw exception();
    }
}
