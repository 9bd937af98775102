package orthant.jobs.fit.reading;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.io.input.XmlStreamReader;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Decoding;
import orthant.jobs.io.InputSource;

/**
 * Streams an XES log (IEEE 1849) as a row for each event. The columns are the attributes of the first events, and those
 * of their traces after {@code case:}, as process-mining tools name them in a table.
 */
final class XesRows implements LogRows {
    private static final int DEEPEST = 40;
    private static final int LONGEST_EVENT = 1 << 20;
    private static final int HEADER_EVENTS = 1_000;
    private static final int MOST_ATTRIBUTES = 1_000;
    private static final String CASE = "case:concept:name";

    private record Event(long line, Map<String, String> attributes) {}

    private final String file;
    private final InputStream in;
    private final XMLStreamReader xml;
    private final List<String> header;
    private final Deque<Event> ahead = new ArrayDeque<>();
    private final List<String> path = new ArrayList<>();
    private final Map<String, String> trace = new LinkedHashMap<>();
    private long traces;
    private long sinceEvent;
    private long characters;

    XesRows(InputSource source, @Nullable Charset charset) {
        this.file = source.name();
        this.in = source.open();
        try {
            this.xml = parser(charset);
            Set<String> keys =
                    new LinkedHashSet<>(List.of(CASE, "concept:name", "lifecycle:transition", "org:resource"));
            for (Event event = read(); event != null; event = read()) {
                ahead.add(event);
                keys.addAll(event.attributes().keySet());
                if (ahead.size() == HEADER_EVENTS
                        || keys.size() > MOST_ATTRIBUTES
                        || characters > 16L * LONGEST_EVENT) {
                    break;
                }
            }
            if (ahead.isEmpty()) {
                throw new BadInput(file, 0, "the log has no <event> inside a <trace>");
            }
            this.header = List.copyOf(keys);
        } catch (IOException | XMLStreamException | BadInput fault) {
            close();
            throw fault instanceof BadInput bad ? bad : invalid(fault);
        }
    }

    private XMLStreamReader parser(@Nullable Charset charset) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // With no DTD an entity is one character, such as &amp;, but newer JDKs count those against these limits.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        Reader text = charset == null
                ? XmlStreamReader.builder().setInputStream(in).get()
                : new InputStreamReader(in, charset);
        return factory.createXMLStreamReader(new ProxyReader(text) {
            @Override
            protected void afterRead(int count) {
                characters += count;
                sinceEvent += count;
                if (sinceEvent > (traces == 0 ? 16L : 1L) * LONGEST_EVENT) {
                    throw new BadInput(
                            file,
                            0,
                            "the XML passes the limit of " + Words.count(LONGEST_EVENT, "character")
                                    + " for an event, or 16 times that before the first trace");
                }
            }
        });
    }

    @Override
    public List<String> header() {
        return header;
    }

    @Override
    public long headerLine() {
        return 0;
    }

    @Override
    public CsvInput.@Nullable Line next() {
        try {
            Event event = ahead.isEmpty() ? read() : ahead.remove();
            return event == null
                    ? null
                    : new CsvInput.Line(
                            event.line(),
                            header.stream()
                                    .map(key -> event.attributes().getOrDefault(key, ""))
                                    .toList());
        } catch (XMLStreamException broken) {
            throw invalid(broken);
        }
    }

    private @Nullable Event read() throws XMLStreamException {
        Event event = null;
        while (xml.hasNext()) {
            int kind = xml.next();
            if (kind == XMLStreamConstants.DTD) {
                throw fault("a DOCTYPE is not allowed, since it can name other files; XES needs none");
            } else if (kind == XMLStreamConstants.START_ELEMENT) {
                event = open(xml.getLocalName(), event);
            } else if (kind == XMLStreamConstants.END_ELEMENT) {
                path.remove(path.size() - 1);
                if (event != null && path.size() == 2) {
                    sinceEvent = 0;
                    return event;
                }
            }
        }
        return null;
    }

    /** Takes an element's start, and returns the event that is being read. Attributes inside attributes are passed over. */
    private @Nullable Event open(String tag, @Nullable Event event) {
        path.add(tag);
        int depth = path.size();
        if (depth > DEEPEST) {
            throw fault("the XML is nested deeper than the limit of " + DEEPEST + " levels");
        }
        if (depth == 1 && !tag.equals("log")) {
            throw fault("this XML starts with <" + tag + ">, but an XES log starts with <log>");
        }
        if (depth == 1 || !path.get(1).equals("trace")) {
            return null;
        }
        if (depth == 2) {
            sinceEvent = 0;
            trace.clear();
            trace.put(CASE, "trace " + ++traces);
        } else if (depth == 3 && tag.equals("event")) {
            return new Event(xml.getLocation().getLineNumber(), new LinkedHashMap<>(trace));
        } else if (depth == 3) {
            attribute("case:", trace);
        } else if (depth == 4 && event != null) {
            attribute("", event.attributes());
        }
        return event;
    }

    private void attribute(String prefix, Map<String, String> attributes) {
        String key = xml.getAttributeValue(null, "key");
        String value = xml.getAttributeValue(null, "value");
        if (key != null && value != null) {
            attributes.put(prefix + key, Decoding.plain(value).strip());
        }
        if (attributes.size() > MOST_ATTRIBUTES) {
            throw fault("an event with its trace passes the limit of " + Words.count(MOST_ATTRIBUTES, "attribute"));
        }
    }

    private BadInput fault(String problem) {
        return new BadInput(file, xml.getLocation().getLineNumber(), problem);
    }

    /** The parser's message starts with a line that gives the place. */
    private BadInput invalid(Exception broken) {
        if (broken instanceof XMLStreamException parse && parse.getLocation() != null) {
            return new BadInput(
                    file,
                    parse.getLocation().getLineNumber(),
                    "not valid XML: " + String.valueOf(parse.getMessage()).replaceFirst("(?s).*?Message: ", ""));
        }
        return new BadInput(file, 0, "not valid XML: " + Causes.describe(broken));
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException stuck) {
            throw new UncheckedIOException(stuck);
        }
    }
}
