package org.aep4j;

/** A model or a request that cannot be answered. The message names the field and what it may be. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String field;
    private final String problem;

    /**
     * Joins the two parts into the message.
     *
     * @param field what is wrong, such as {@code shape} or {@code marginals.2}; positions count from 1
     * @param problem the rest of the sentence, such as {@code must be above 0, but is -1}
     */
    public InvalidInputException(String field, String problem) {
        super(field + " " + problem);
        this.field = field;
        this.problem = problem;
    }

    public String field() {
        return field;
    }

    public String problem() {
        return problem;
    }
}
