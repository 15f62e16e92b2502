package org.spillway.ingest.files;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;

/**
 * XML from a stranger, read in bounded memory. A DOCTYPE, and with it every entity, is refused, as are deep nesting and
 * a gigantic text or tag. Those refusals are {@link InputException}s with a line and no file.
 */
public final class SafeXml extends StreamReaderDelegate {
    private static final int DEEPEST = 64;
    private static final int LONGEST = 1 << 20;
    private static final int NAMES = 10_000;

    private final Metered bytes;
    private final Set<String> names = new HashSet<>();
    private int depth;
    private long text;
    private long nameLengths;

    private SafeXml(Metered bytes) throws XMLStreamException {
        super(factory().createXMLStreamReader(bytes));
        this.bytes = bytes;
    }

    /** The caller closes the stream. Text may come in several pieces. */
    public static XMLStreamReader open(InputStream in) throws XMLStreamException {
        return new SafeXml(new Metered(in));
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Otherwise a fault in a text is thrown later, and unchecked.
        factory.setProperty("com.ctc.wstx.lazyParsing", false);
        return factory;
    }

    @Override
    public int next() throws XMLStreamException {
        bytes.sinceEvent = 0;
        int event = super.next();
        switch (event) {
            case DTD, ENTITY_REFERENCE ->
                throw refusal("has a DOCTYPE or an entity, which are not allowed in XML here");
            case START_ELEMENT -> enter();
            case END_ELEMENT -> {
                depth--;
                text = 0;
            }
            case CHARACTERS, CDATA, SPACE -> text += getTextLength();
            case PROCESSING_INSTRUCTION -> note(getPITarget());
            default -> {}
        }
        if (text > LONGEST) {
            throw refusal("has a text of more than " + LONGEST + " characters");
        }
        return event;
    }

    private void enter() {
        if (++depth > DEEPEST) {
            throw refusal("is nested more than " + DEEPEST + " deep");
        }
        note(getPrefix());
        note(getLocalName());
        for (int i = 0; i < getAttributeCount(); i++) {
            note(getAttributeLocalName(i));
        }
        for (int i = 0; i < getNamespaceCount(); i++) {
            note(getNamespacePrefix(i));
            note(getNamespaceURI(i));
        }
    }

    /** The parser remembers every name that it meets. */
    private void note(@Nullable String name) {
        if (name != null && names.add(name)) {
            nameLengths += name.length();
            if (names.size() > NAMES || nameLengths > LONGEST) {
                throw refusal("has too many different names of elements and attributes");
            }
        }
    }

    @Override
    public int nextTag() throws XMLStreamException {
        while (next() != START_ELEMENT && !isEndElement()) {
            if (isCharacters() && !isWhiteSpace()) {
                throw new XMLStreamException("expected a tag, and found text", getLocation());
            }
        }
        return getEventType();
    }

    @Override
    public String getElementText() throws XMLStreamException {
        StringBuilder all = new StringBuilder();
        for (int event = next(); event != END_ELEMENT; event = next()) {
            if (event == START_ELEMENT) {
                throw new XMLStreamException("expected text, and found a tag", getLocation());
            }
            if (event == CHARACTERS || event == CDATA || event == SPACE) {
                all.append(getText());
            }
        }
        return all.toString();
    }

    private InputException refusal(String cause) {
        return new InputException("", getLocation().getLineNumber(), cause);
    }

    /** Stops the parser from gathering one endless token. */
    private static final class Metered extends FilterInputStream {
        long sinceEvent;

        Metered(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            int read = super.read(bytes, from, length);
            sinceEvent += read;
            if (sinceEvent > LONGEST) {
                throw new InputException("has a text or a tag of more than " + (LONGEST >> 20) + " MiB");
            }
            return read;
        }
    }
}
