package org.aep4j.formats.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Indented JSON, with the same bytes on every system. */
final class JsonWriter implements ResultWriter.Layout {
    private final Writer out;
    private final JsonGenerator results;

    JsonWriter(Writer out) throws IOException {
        this.out = out;
        results = open(out);
        results.writeStartObject();
        results.writeArrayFieldStart("results");
    }

    @Override
    public void write(Row row) throws IOException {
        writeRow(row, results);
    }

    @Override
    public void finish() throws IOException {
        results.writeEndArray();
        results.writeEndObject();
        results.close();
        out.write('\n');
    }

    static void writeFacts(Row facts, Writer out) throws IOException {
        try (JsonGenerator json = open(out)) {
            writeRow(facts, json);
        }
        out.write('\n');
    }

    private static JsonGenerator open(Writer out) throws IOException {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators =
                Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        return JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build()
                .createGenerator(out)
                .setPrettyPrinter(new DefaultPrettyPrinter(separators)
                        .withObjectIndenter(indenter)
                        .withArrayIndenter(indenter));
    }

    private static void writeRows(String name, List<Row> rows, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (Row row : rows) {
            writeRow(row, json);
        }
        json.writeEndArray();
    }

    private static void writeRow(Row row, JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Cell cell : row.cells()) {
            if (cell.kind() == Cell.Kind.ABSENT) {
                continue;
            }
            json.writeFieldName(cell.name());
            if (cell.quoted()) {
                json.writeString(cell.text());
            } else {
                json.writeRawValue(cell.text());
            }
        }
        for (Row.Breakdown breakdown : row.breakdowns()) {
            writeRows(breakdown.field(), breakdown.rows(), json);
        }
        for (Map.Entry<String, List<Row>> list : row.lists().entrySet()) {
            writeRows(list.getKey(), list.getValue(), json);
        }
        List<Row> trace = row.trace();
        if (trace != null) {
            writeRows("trace", trace, json);
        }
        json.writeEndObject();
    }
}
