package org.aep4j.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.commons.text.StringEscapeUtils;

/** An HTML page that holds all it needs. Every text is escaped here, so that none can become markup. */
public final class Page {
    /** The page may load nothing, from anywhere. */
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private final String title;
    private final String footer;
    private final StringBuilder body = new StringBuilder();

    public Page(String title, String footer) {
        this.title = title;
        this.footer = footer;
    }

    private static String escaped(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
    }

    public void heading(String text) {
        body.append(element("h2", text)).append('\n');
    }

    public void paragraph(String text) {
        body.append(element("p", text)).append('\n');
    }

    /** Something that the reader must not miss. */
    void warning(String text) {
        body.append("<p class=\"warning\">").append(escaped(text)).append("</p>\n");
    }

    public void table(List<String> header, List<List<String>> rows) {
        body.append("<div class=\"table\"><table>\n");
        appendRow("th", header);
        rows.forEach(row -> appendRow("td", row));
        body.append("</table></div>\n");
    }

    private void appendRow(String tag, List<String> cells) {
        body.append("<tr>");
        cells.forEach(cell -> body.append(element(tag, cell)));
        body.append("</tr>\n");
    }

    /** Side by side, as far as the window allows. Those without data are left out. */
    public void charts(List<Chart> charts) {
        body.append("<div class=\"charts\">\n");
        for (Chart chart : charts) {
            if (!chart.isEmpty()) {
                body.append("<figure>")
                        .append(element("figcaption", chart.title()))
                        .append("<div><canvas role=\"img\" aria-label=\"")
                        .append(escaped(chart.title()))
                        .append("\"></canvas></div><script type=\"application/json\">")
                        .append(json(chart))
                        .append("</script></figure>\n");
            }
        }
        body.append("</div>\n");
    }

    /** Without a literal &lt;, no name can end the script element. */
    private static String json(Chart chart) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            chart.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().replace("<", "\\u003c");
    }

    public void writeTo(Writer out) throws IOException {
        out.write("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        out.write("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n");
        out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        out.write("<link rel=\"icon\" href=\"data:,\">\n" + element("title", title) + "\n");
        out.write("<style>\n" + resource("page.css") + "</style>\n</head>\n<body>\n" + element("h1", title) + "\n");
        out.append(body);
        out.write(element("footer", footer) + "\n<details>"
                + element("summary", "Licences of the libraries in this page"));
        out.write(element("p", "Chart.js") + element("pre", resource("chart.js/LICENSE.md")));
        out.write(
                element("p", "@kurkle/color") + element("pre", resource("kurkle__color/LICENSE.md")) + "</details>\n");
        // The map that the library names is not here.
        out.write("<script>" + resource("chart.js/chart.umd.min.js").replaceAll("//# sourceMappingURL=.*", "")
                + "</script>\n");
        out.write("<script>\n" + resource("charts.js") + "</script>\n</body>\n</html>\n");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
