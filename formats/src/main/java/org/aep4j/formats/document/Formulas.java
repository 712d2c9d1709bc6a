package org.aep4j.formats.document;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * Whether a sheet's formulas were calculated. Libraries that write workbooks store nothing for them, or 0, and
 * fastexcel shows neither apart from a true result. The workbook's own XML tells, and is read when such a cell is first
 * met.
 */
final class Formulas {
    private final Path file;
    private final String sheetId;

    /** By column, the rows whose result is text. */
    private final Map<Integer, BitSet> texts = new HashMap<>();

    private boolean read;
    private boolean awaitsCalculation;
    private String sheetPart = "";

    Formulas(Path file, String sheetId) {
        this.file = file;
        this.sheetId = sheetId;
    }

    boolean hasValue(Cell formula) throws IOException, XMLStreamException {
        boolean zero = formula.getValue() instanceof BigDecimal number && number.signum() == 0;
        if (!zero && formula.getValue() != null) {
            return true;
        }
        if (!read) {
            read();
        }
        if (zero) {
            return !awaitsCalculation;
        }
        BitSet rows = texts.get(formula.getColumnIndex());
        return formula.getRawValue() != null
                && rows != null
                && rows.get(formula.getAddress().getRow());
    }

    private void read() throws IOException, XMLStreamException {
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            visit(zip, "/workbook.xml", "calcPr", tag -> {
                String flag = tag.getAttributeValue(null, "fullCalcOnLoad");
                awaitsCalculation = "1".equals(flag) || "true".equals(flag);
            });
            visit(zip, "/workbook.xml.rels", "Relationship", tag -> {
                if (sheetId.equals(tag.getAttributeValue(null, "Id"))) {
                    sheetPart = tag.getAttributeValue(null, "Target").replaceFirst(".*/", "");
                }
            });
            visit(zip, "/" + sheetPart, "c", tag -> {
                String address = tag.getAttributeValue(null, "r");
                if (address != null && "str".equals(tag.getAttributeValue(null, "t"))) {
                    CellAddress cell = new CellAddress(address);
                    texts.computeIfAbsent(cell.getColumn(), column -> new BitSet())
                            .set(cell.getRow());
                }
            });
        }
        read = true;
    }

    /** Visits each element of a name, in the parts whose names have an ending. */
    private static void visit(ZipFile zip, String ending, String element, Consumer<XMLStreamReader> visitor)
            throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
            if (part.getName().endsWith(ending)) {
                try (InputStream in = zip.getInputStream(part)) {
                    XMLStreamReader xml = factory.createXMLStreamReader(in);
                    while (xml.hasNext()) {
                        if (xml.next() == XMLStreamReader.START_ELEMENT
                                && xml.getLocalName().equals(element)) {
                            visitor.accept(xml);
                        }
                    }
                }
            }
        }
    }
}
