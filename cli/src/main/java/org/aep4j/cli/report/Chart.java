package org.aep4j.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A chart's data, which {@code charts.js} hands to Chart.js. */
public final class Chart {
    /** How a series is drawn. */
    public enum Style {
        LINE,
        DASHED,
        DOTS,
        DOTTED_LINE,
        /** Each two points are the ends of an upright bar. */
        BARS,
        /** Each two points are opposite corners of a box. */
        BOXES
    }

    /** An axis, whose ends follow the data. */
    public record Axis(String label, boolean logarithmic) {
        public static Axis linear(String label) {
            return new Axis(label, false);
        }

        public static Axis log(String label) {
            return new Axis(label, true);
        }

        boolean shows(double value) {
            return Double.isFinite(value) && (!logarithmic || value > 0);
        }
    }

    /** A place on the chart. */
    public record Point(double x, double y) {}

    private record Series(String label, Style style, int colour, List<Point> points) {}

    private record VerticalLine(String label, double x, int colour) {}

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private final List<VerticalLine> marks = new ArrayList<>();

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    String title() {
        return title;
    }

    /** Equal colour numbers give equal colours. Points that the axes cannot show are left out. */
    public Chart add(String label, Style style, int colour, List<Point> points) {
        int group = style == Style.BARS || style == Style.BOXES ? 2 : 1;
        List<Point> shown = IntStream.range(0, points.size() / group)
                .mapToObj(i -> points.subList(i * group, (i + 1) * group))
                .filter(together -> together.stream().allMatch(point -> x.shows(point.x()) && y.shows(point.y())))
                .flatMap(List::stream)
                .toList();
        if (!shown.isEmpty()) {
            series.add(new Series(label, style, colour, shown));
        }
        return this;
    }

    /** Draws an upright line with a label. */
    void mark(String label, double at, int colour) {
        if (x.shows(at)) {
            marks.add(new VerticalLine(label, at, colour));
        }
    }

    boolean isEmpty() {
        return series.isEmpty();
    }

    void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        write("x", x, json);
        write("y", y, json);
        json.writeArrayFieldStart("series");
        for (Series each : series) {
            json.writeStartObject();
            json.writeStringField("label", each.label());
            json.writeStringField("style", each.style().name());
            json.writeNumberField("colour", each.colour());
            json.writeArrayFieldStart("points");
            for (Point point : each.points()) {
                json.writeArray(new double[] {point.x(), point.y()}, 0, 2);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("marks");
        for (VerticalLine mark : marks) {
            json.writeStartObject();
            json.writeStringField("label", mark.label());
            json.writeNumberField("x", mark.x());
            json.writeNumberField("colour", mark.colour());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void write(String name, Axis axis, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("label", axis.label());
        json.writeBooleanField("logarithmic", axis.logarithmic());
        json.writeEndObject();
    }
}
