package org.spillway.ingest.imports.apps;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.files.SafeXml;
import org.spillway.ingest.files.TextFile;
import org.spillway.trial.input.InputException;

/** Network Canvas's GraphML, a graph a session, read under the names that its tables use. */
final class GraphMlReader {
    private static final List<List<String>> SESSION = List.of(
            List.of("caseId", "networkCanvasCaseID"),
            List.of("sessionUUID", "networkCanvasSessionID"),
            List.of("protocolName", "networkCanvasProtocolName"),
            List.of("sessionStartTime", "sessionStart"),
            List.of("sessionFinishTime", "sessionFinish"),
            List.of("sessionExportTime", NetworkCanvasReader.EXPORTED));

    private final XMLStreamReader xml;
    private final String source;
    private final Map<String, String> variables = new HashMap<>();

    private GraphMlReader(XMLStreamReader xml, String source) {
        this.xml = xml;
        this.source = source;
    }

    static List<Interview> read(ExportFiles files, Path file) {
        String source = TextFile.name(file);
        try (InputStream in = files.bytes(file)) {
            return new GraphMlReader(SafeXml.open(in), source).sessions();
        } catch (XMLStreamException e) {
            // The parser's own words could quote an answer.
            long line = e.getLocation() == null ? 0 : e.getLocation().getLineNumber();
            throw new InputException(source, line, "is not valid GraphML, or is cut short");
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        } catch (InputException e) {
            throw e.at(source, 0);
        }
    }

    private List<Interview> sessions() throws XMLStreamException {
        List<Interview> sessions = new ArrayList<>();
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                if (xml.getLocalName().equals("key")) {
                    variables.put(attribute("id"), attribute("attr.name"));
                } else if (xml.getLocalName().equals("graph")) {
                    sessions.add(session());
                }
            }
        }
        if (sessions.isEmpty()) {
            throw new InputException("has no graph; expected Network Canvas's GraphML");
        }
        return sessions;
    }

    private Interview session() throws XMLStreamException {
        long line = xml.getLocation().getLineNumber();
        Map<String, String> ego = new LinkedHashMap<>();
        SESSION.forEach(names -> ego.put(names.get(1), attribute(names.get(0))));
        List<AnswerRow> nodes = new ArrayList<>();
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            if (xml.getLocalName().equals("node")) {
                nodes.add(node());
            } else {
                take(ego);
            }
        }
        ego.put(NetworkCanvasReader.EGO, ego.getOrDefault(NetworkCanvasReader.NODE, ""));
        ego.remove(NetworkCanvasReader.NODE);
        Interview session = NetworkCanvasReader.session(AnswerRow.of(source, line, ego));
        for (AnswerRow node : nodes) {
            node.required(NetworkCanvasReader.NODE);
            session.add(node.required("networkCanvasType"), node);
        }
        return session;
    }

    private AnswerRow node() throws XMLStreamException {
        long line = xml.getLocation().getLineNumber();
        Map<String, String> answers = new LinkedHashMap<>(Map.of("nodeID", attribute("id")));
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            take(answers);
        }
        return AnswerRow.of(source, line, answers);
    }

    /** Reads a data element, and passes over any other. */
    private void take(Map<String, String> answers) throws XMLStreamException {
        if (xml.getLocalName().equals("data")) {
            String key = attribute("key");
            String name = variables.getOrDefault(key, "");
            answers.put(name.isEmpty() ? key : name, NameMatching.trim(xml.getElementText()));
            return;
        }
        for (int open = 1; open > 0; ) {
            int event = xml.next();
            open += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
    }

    private String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return NameMatching.trim(xml.getAttributeValue(i));
            }
        }
        return "";
    }
}
