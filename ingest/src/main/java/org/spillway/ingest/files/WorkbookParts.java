package org.spillway.ingest.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** The parts of a workbook, each passed through {@link SafeXml} before the library, which has no limits, reads it. */
final class WorkbookParts {
    private static final int SHEETS = 256;
    private static final int BYTES_AN_ELEMENT = 32;

    private final Path path;
    private final Map<String, SheetPrescan> sheets = new HashMap<>();
    private final long memory = Runtime.getRuntime().maxMemory() / 3;
    private long held;
    private boolean hasStyles;
    private boolean awaitsCalculation;

    private WorkbookParts(Path path) {
        this.path = path;
    }

    static WorkbookParts check(Path path) {
        WorkbookParts parts = new WorkbookParts(path);
        try (SafeZip zip = SafeZip.open(path)) {
            if (zip.names().stream().noneMatch("[Content_Types].xml"::equalsIgnoreCase)) {
                throw new InputException(
                        zip.names().contains("content.xml")
                                ? "is an OpenDocument file (.ods). Save it as .xlsx or CSV."
                                : "is a zip file, and not a workbook. If it is a field app's export, name its format. Otherwise unpack it, and give the table inside.");
            }
            if (zip.names().contains("xl/workbook.bin")) {
                throw new InputException("is a binary workbook (.xlsb). Save it as .xlsx or CSV.");
            }
            parts.checkSheets(zip, parts.checkShared(zip));
        } catch (InputException e) {
            throw e.at(TextFile.name(path), 0);
        }
        return parts;
    }

    /** Checks the strings and styles, and gives the name of the main part. */
    private String checkShared(SafeZip zip) {
        Map<String, String> named = new HashMap<>();
        held(zip, "[Content_Types].xml", "Override", xml -> {
            String type = attribute(xml, "ContentType");
            for (String kind : List.of(".main+xml", ".sharedStrings+xml", "spreadsheetml.styles+xml")) {
                if (type.endsWith(kind) && named.put(kind, attribute(xml, "PartName")) != null) {
                    throw damaged(path, "a part is listed twice");
                }
            }
        });
        String main = named.getOrDefault(".main+xml", "/xl/workbook.xml");
        if (!main.matches("/?xl/workbook\\d*\\.xml")) {
            throw new InputException(
                    "is an office file, but not a workbook that Spillway can read. Save the table as .xlsx or CSV.");
        }
        named.values().stream().filter(part -> !part.equals(main)).forEach(part -> held(zip, part, "", xml -> {}));
        hasStyles = named.containsKey("spreadsheetml.styles+xml");
        // The library falls back on this name if it does not know the main part's type.
        held(zip, "xl/workbook.xml", "", xml -> {});
        return main;
    }

    private void checkSheets(SafeZip zip, String main) {
        Map<String, String> targets = new HashMap<>();
        held(zip, main.replaceFirst("xl/(.*)", "xl/_rels/$1.rels"), "Relationship", xml -> {
            String target = attribute(xml, "Target");
            targets.put(attribute(xml, "Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
        });
        List<String> ids = new ArrayList<>();
        held(zip, main, "sheet", xml -> {
            if (String.valueOf(xml.getNamespaceURI()).contains("purl.oclc.org")) {
                throw new InputException("is a Strict Open XML workbook. Save it as an ordinary .xlsx or as CSV.");
            }
            ids.add(attribute(xml, "id"));
        });
        held(
                zip,
                main,
                "calcPr",
                xml -> awaitsCalculation = attribute(xml, "fullCalcOnLoad").matches("1|true"));
        if (ids.size() > SHEETS) {
            throw new InputException("has more than " + SHEETS + " sheets");
        }
        Set<String> seen = new HashSet<>();
        for (String id : ids) {
            String part = targets.get(id);
            if (part == null || !seen.add(part.toLowerCase(Locale.ROOT))) {
                throw damaged(path, "a sheet has no part of its own");
            }
            SheetPrescan survey = new SheetPrescan(this::hold);
            walk(zip, part, survey::take);
            sheets.put(id, survey);
        }
    }

    /** Walks a part that the library keeps in memory, and shows the reader each element of one name. */
    private void held(SafeZip zip, String part, String element, Consumer<XMLStreamReader> reader) {
        walk(zip, part, xml -> {
            if (xml.isCharacters()) {
                hold(2L * xml.getTextLength());
            } else if (xml.isStartElement()) {
                hold(BYTES_AN_ELEMENT);
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    hold(2L * xml.getAttributeValue(i).length());
                }
                if (xml.getLocalName().equals(element)) {
                    reader.accept(xml);
                }
            } else if (xml.getEventType() == XMLStreamReader.CDATA) {
                hold(2L * xml.getTextLength());
            }
        });
    }

    private void hold(long bytes) {
        held += bytes;
        if (held > memory) {
            throw new InputException("has more shared text, styles or formulas than fit in " + (memory >> 20)
                    + " MiB, a third of the heap. Save the sheet as CSV, or raise -Xmx in JAVA_OPTS.");
        }
    }

    private void walk(SafeZip zip, String part, Consumer<XMLStreamReader> reader) {
        for (String name : zip.names()) {
            if (name.equalsIgnoreCase(part.startsWith("/") ? part.substring(1) : part)) {
                try (InputStream in = zip.read(name)) {
                    XMLStreamReader xml = SafeXml.open(in);
                    while (xml.hasNext()) {
                        xml.next();
                        reader.accept(xml);
                    }
                } catch (IOException | XMLStreamException e) {
                    throw damaged(path, Spelling.quote(name) + " is not XML");
                } catch (InputException e) {
                    // A line of the XML would be taken for a row.
                    throw new InputException(e.problems().get(0).cause());
                }
            }
        }
    }

    /** Empty if it is absent. */
    static String attribute(XMLStreamReader xml, String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "");
    }

    static InputException damaged(Path path, String cause) {
        return new InputException(
                TextFile.name(path), 0, "cannot be read as a workbook (" + cause + "). Save it again, or as CSV.");
    }

    Path path() {
        return path;
    }

    boolean hasStyles() {
        return hasStyles;
    }

    /** True if a program wrote it that does not calculate, and so saves 0 for each formula. */
    boolean awaitsCalculation() {
        return awaitsCalculation;
    }

    SheetPrescan sheet(@Nullable String id) {
        SheetPrescan survey = sheets.get(id);
        if (survey == null) {
            throw damaged(path, "a sheet has no part of its own");
        }
        return survey;
    }
}
