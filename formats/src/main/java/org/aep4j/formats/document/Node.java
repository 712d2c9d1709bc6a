package org.aep4j.formats.document;

import java.util.List;

/** A value in a document. Numbers stay text, so that YAML and JSON agree on what one is. */
public sealed interface Node {
    /** The line on which the value starts, from 1. */
    int line();

    /** Text, a number or a truth value. It is empty for a null. */
    record Scalar(int line, String text) implements Node {}

    record Sequence(int line, List<Node> items) implements Node {}

    /** Entries as they were written, with any duplicates. */
    record Mapping(int line, List<Entry> entries) implements Node {}

    /** A template stands at the top of a YAML file, and an alias elsewhere uses an anchor in it. */
    record Entry(Scalar key, Node value, boolean template) {
        public Entry(Scalar key, Node value) {
            this(key, value, false);
        }
    }
}
