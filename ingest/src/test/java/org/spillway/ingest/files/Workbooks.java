package org.spillway.ingest.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks by hand, so that a test decides each cell's type and style. */
public final class Workbooks {
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";

    private Workbooks() {}

    /** A CSV's rows. A cell that opens with {@code <c} is XML already. */
    public static String sheet(String csv) {
        StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
        int line = 0;
        for (String row : csv.lines().toList()) {
            xml.append("<row r='").append(++line).append("'>");
            for (String cell : row.split(",")) {
                xml.append(
                        cell.startsWith("<c")
                                ? cell
                                : cell.matches("-?(0|[1-9]\\d*)(\\.\\d+)?")
                                        ? "<c><v>" + cell + "</v></c>"
                                        : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    /** Takes each sheet's name and XML in turn. Styles 1 to 4 are a date, 000000, "E"000 and 0.0 "days". */
    public static Map<String, String> parts(String... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE
                        + "sharedStrings+xml'/></Types>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='000000'/>
                <numFmt numFmtId='165' formatCode='"E"000'/><numFmt numFmtId='166' formatCode='0.0 "days"'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/>
                <xf numFmtId='166'/></cellXfs></styleSheet>""");
        parts.put("xl/sharedStrings.xml", "<sst><si><r><t>Os</t></r><r><t>lo</t></r></si></sst>");
        StringBuilder listed = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < sheets.length / 2; i++) {
            listed.append("<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(sheets[2 * i], i + 1, i));
            links.append("<Relationship Id='r%d' Target='sheet%d.xml'/>".formatted(i, i));
            parts.put("xl/sheet" + i + ".xml", sheets[2 * i + 1]);
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='0'/><sheets>" + listed + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        return parts;
    }

    public static byte[] of(String csv) {
        return zip(parts("Data", sheet(csv)));
    }

    public static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(4);
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
