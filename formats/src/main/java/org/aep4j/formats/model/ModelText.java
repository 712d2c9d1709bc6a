package org.aep4j.formats.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Numbers;

/** Writes a model's document as JSON, with the contents of its files in place of their paths. */
final class ModelText {
    private ModelText() {}

    static String of(Node root, IdentityHashMap<Node, Node> contents) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            write(root, contents, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static Node of(double[] vector) {
        return new Node.Sequence(
                1,
                Arrays.stream(vector)
                        .<Node>mapToObj(entry -> new Node.Scalar(1, Numbers.format(entry)))
                        .toList());
    }

    static Node of(double[][] matrix) {
        return new Node.Sequence(1, Arrays.stream(matrix).map(ModelText::of).toList());
    }

    private static void write(Node written, IdentityHashMap<Node, Node> contents, JsonGenerator json)
            throws IOException {
        Node node = contents.getOrDefault(written, written);
        if (node instanceof Node.Scalar scalar) {
            json.writeString(scalar.text());
        } else if (node instanceof Node.Sequence list) {
            json.writeStartArray();
            for (Node item : list.items()) {
                write(item, contents, json);
            }
            json.writeEndArray();
        } else if (node instanceof Node.Mapping map) {
            json.writeStartObject();
            for (Node.Entry entry : map.entries()) {
                json.writeFieldName(entry.key().text());
                write(entry.value(), contents, json);
            }
            json.writeEndObject();
        }
    }
}
