package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import java.io.Reader;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** OMM, OPM and OEM in XML: one, several in an {@code ndm}, or several documents run together. No entity is resolved. */
final class XmlReader {
    private static final Set<String> OTHER_MESSAGES = Set.of("ocm", "cdm", "aem", "apm", "tdm", "rdm");
    private static final int MAX_DEPTH = 32;

    /** The parser keeps every name that it meets. The CCSDS schemas have some hundreds. */
    private static final int MAX_NAMES = 5000;

    /** Longer than any number or name. Of a longer text, such as a comment, only this much is kept. */
    private static final int LONGEST_VALUE = 2000;

    /** The JDK's parser reports a fault of namespaces by a key and its arguments, with no sentence. */
    private static final Pattern UNTRANSLATED = Pattern.compile("http://\\S+#(\\w+)\\??(.*)", Pattern.DOTALL);

    private final XMLStreamReader xml;
    private final PhysicalData data;
    private final States states;
    private final Set<String> names = new HashSet<>();
    private final StringBuilder value = new StringBuilder();
    private String type = "";
    private String unit = "";
    private int depth;
    private @Nullable OrbitMessage message;
    private @Nullable OemSegment segment;

    /** An OEM's state vector or covariance. */
    private @Nullable CcsdsMessage block;

    private XmlReader(XMLStreamReader xml, PhysicalData data, States states) {
        this.xml = xml;
        this.data = data;
        this.states = states;
    }

    /** Returns the format's name. */
    static String read(String text, PhysicalData data, States states) {
        if (text.contains("<!DOCTYPE")) {
            throw new StateFileException(
                    StateFileException.Kind.MALFORMED,
                    "The file has a DOCTYPE, which is not accepted and which no CCSDS message needs. Is it a web page?");
        }
        states.expect(text, "</omm>", "</opm>");
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (OneDocument document = new OneDocument(text)) {
            XmlReader reader = new XmlReader(factory.createXMLStreamReader(document), data, states);
            while (reader.xml.hasNext()) {
                document.startPiece();
                reader.take(reader.xml.next());
            }
            if (reader.type.isEmpty()) {
                throw new StateFileException(
                        StateFileException.Kind.MALFORMED, "The XML holds no omm, opm or oem element.");
            }
            return reader.type + "-xml";
        } catch (XMLStreamException e) {
            throw StateFileException.malformed(
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()),
                    "the XML is not well formed. " + explain(String.valueOf(e.getMessage())));
        }
    }

    private static String explain(String report) {
        String cause = report.replaceFirst("^ParseError.*\\RMessage: ", "");
        Matcher key = UNTRANSLATED.matcher(cause);
        if (key.matches()) {
            List<String> arguments = List.of(key.group(2).split("&", -1));
            String last = arguments.get(arguments.size() - 1);
            return switch (key.group(1)) {
                case "AttributePrefixUnbound" -> undeclared(last);
                case "ElementPrefixUnbound" -> undeclared(arguments.get(0));
                case "AttributeNotUnique", "AttributeNSNotUnique" -> "An element has the same attribute twice.";
                default -> "A namespace is declared wrongly.";
            };
        }
        if (cause.contains("\"file\"") || cause.contains("must be terminated")) {
            return "An element is not closed, or is closed under another name. Is the file cut short?";
        }
        return cause.substring(0, Math.min(cause.length(), 200));
    }

    private static String undeclared(String prefix) {
        return "The prefix " + DataException.quote(prefix)
                + " is used but not declared. Declare it with an xmlns attribute, or remove what uses it.";
    }

    private void take(int event) {
        switch (event) {
            case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> append();
            case XMLStreamConstants.START_ELEMENT -> open(xml.getLocalName().toLowerCase(Locale.ROOT));
            case XMLStreamConstants.END_ELEMENT -> close(xml.getLocalName().toLowerCase(Locale.ROOT));
            case XMLStreamConstants.PROCESSING_INSTRUCTION -> count(xml.getPITarget());
            default -> {
                // Comments and the document's ends hold nothing.
            }
        }
    }

    private void append() {
        char[] text = xml.getTextCharacters();
        int end = xml.getTextStart() + xml.getTextLength();
        for (int i = xml.getTextStart(); i < end && value.length() < LONGEST_VALUE; i++) {
            if (text[i] > ' ' || !value.isEmpty()) {
                value.append(text[i]);
            }
        }
    }

    private void open(String name) {
        if (++depth > MAX_DEPTH) {
            throw StateFileException.malformed(line(), "the XML is nested too deeply.");
        }
        if (OTHER_MESSAGES.contains(name)) {
            throw StateFileException.invalid(
                    line(), "this is a CCSDS " + name.toUpperCase(Locale.ROOT) + ". Apsis reads OMM, OPM and OEM.");
        }
        countNames();
        if (name.equals("omm") || name.equals("opm") || name.equals("oem")) {
            type = name;
            message = name.equals("oem") ? null : new OrbitMessage(line(), data, states);
        } else if (type.equals("oem") && name.equals("segment")) {
            segment = new OemSegment(line(), data, states);
        } else if (segment != null && (name.equals("statevector") || name.equals("covariancematrix"))) {
            block = new CcsdsMessage(line());
        }
        value.setLength(0);
        unit = Objects.requireNonNullElse(xml.getAttributeValue(null, "units"), "");
    }

    private void close(String name) {
        depth--;
        Field field = new Field(xml.getLocalName(), value.toString().strip(), unit, line());
        value.setLength(0);
        if (message != null && name.equals(type)) {
            message.finish(type);
            message = null;
        } else if (message != null) {
            message.put(field);
        } else if (segment != null) {
            closeInSegment(segment, name, field);
        }
    }

    private void closeInSegment(OemSegment present, String name, Field field) {
        CcsdsMessage open = block;
        if (name.equals("segment")) {
            segment = null;
        } else if (open == null) {
            if (!present.hasRows()) {
                present.put(field);
            }
        } else if (name.equals("statevector")) {
            present.row(() -> Stream.concat(Stream.of(open.require("EPOCH")), open.vectorFields().stream())
                    .toList());
            block = null;
        } else if (name.equals("covariancematrix")) {
            present.covariance(open);
            block = null;
        } else {
            open.put(field);
        }
    }

    private void countNames() {
        count(xml.getPrefix() + xml.getLocalName());
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            count(xml.getAttributePrefix(i) + xml.getAttributeLocalName(i));
        }
        for (int i = 0; i < xml.getNamespaceCount(); i++) {
            count(xml.getNamespacePrefix(i) + xml.getNamespaceURI(i));
        }
    }

    private void count(String name) {
        if (names.add(name) && names.size() > MAX_NAMES) {
            throw StateFileException.malformed(line(), "the XML has more kinds of element than any CCSDS message.");
        }
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }

    /** The text under one root, with each XML declaration renamed to a harmless instruction. Nothing is copied. */
    private static final class OneDocument extends Reader {
        /** The parser holds a whole tag or comment in a buffer that it keeps doubling. */
        private static final int LONGEST_PIECE = 1_000_000;

        private final Iterator<String> parts;
        private String part = "<file>";
        private int at;
        private int inPiece;

        OneDocument(String text) {
            parts = List.of(text, "</file>").iterator();
        }

        void startPiece() {
            inPiece = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int length) {
            while (at == part.length() && parts.hasNext()) {
                part = parts.next();
                at = 0;
            }
            int count = Math.min(length, part.length() - at);
            inPiece += count;
            if (inPiece > LONGEST_PIECE) {
                throw new StateFileException(
                        StateFileException.Kind.MALFORMED,
                        "The XML has a tag or a comment of more than a million characters.");
            }
            for (int i = 0; i < count; i++, at++) {
                buffer[offset + i] = part.charAt(at) == 'x' && part.startsWith("<?xml", at - 2) ? '_' : part.charAt(at);
            }
            return count == 0 && length > 0 ? -1 : count;
        }

        @Override
        public void close() {
            // There is nothing to release.
        }
    }
}
