package orthant.jobs.convert.jmt;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.Decoding;
import orthant.jobs.yaml.Place;

/** An XML element with its line. Parsing opens nothing that the file names: no DTD, no entity and no schema. */
final class XmlElement {
    private static final int DEEPEST = 100;
    private static final int MOST_ELEMENTS = 1_000_000;

    final String tag;
    final Place place;
    final List<XmlElement> children = new ArrayList<>(0);
    private final Map<String, String> attributes;
    private final StringBuilder text = new StringBuilder(0);

    private XmlElement(String tag, Place place, Map<String, String> attributes) {
        this.tag = tag;
        this.place = place;
        this.attributes = attributes;
    }

    static XmlElement parse(String file, String text) {
        String start = text.substring(0, text.indexOf('<'));
        Builder builder =
                new Builder(file, (int) start.chars().filter(c -> c == '\n').count());
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            SAXParser parser = factory.newSAXParser();
            // Newer JDKs have a limit of their own, which would speak before ours does.
            parser.setProperty("jdk.xml.maxElementDepth", Integer.toString(2 * DEEPEST));
            parser.parse(new InputSource(new StringReader(text.substring(start.length()))), builder);
        } catch (SAXParseException broken) {
            String problem = Causes.describe(broken);
            throw new BadInput(
                    file,
                    builder.skipped + broken.getLineNumber(),
                    problem.contains("DOCTYPE")
                            ? "a DOCTYPE is not allowed, since it can name other files; JMT writes none"
                            : "not valid XML: " + problem);
        } catch (SAXException | IOException broken) {
            throw new BadInput(file, 0, "not valid XML: " + Causes.describe(broken));
        } catch (ParserConfigurationException unsupported) {
            throw new IllegalStateException(unsupported);
        }
        return builder.open.getFirst().children.get(0);
    }

    List<XmlElement> all(String wanted) {
        return children.stream().filter(child -> child.tag.equals(wanted)).toList();
    }

    /** Returns an attribute, or the empty text if it is absent. */
    String optional(String name) {
        return attributes.getOrDefault(name, "");
    }

    String attribute(String name) {
        if (optional(name).isEmpty()) {
            throw fault("<" + tag + "> has no " + name);
        }
        return optional(name);
    }

    String text() {
        return Decoding.plain(text.toString()).strip();
    }

    /** Returns the last part of the Java class that a parameter names. */
    String kind() {
        String path = optional("classPath");
        return path.substring(path.lastIndexOf('.') + 1);
    }

    /** Returns a parameter's value, or the empty text if it has none. */
    String value() {
        return all("value").stream().map(XmlElement::text).findFirst().orElse("");
    }

    List<XmlElement> parts() {
        return all("subParameter");
    }

    XmlElement part(int index) {
        if (index >= parts().size()) {
            throw fault("'" + kind() + "' has too few parameters");
        }
        return parts().get(index);
    }

    /** Returns a class's entry in an array, where each refClass is followed by its value. */
    Optional<XmlElement> forClass(String name) {
        return IntStream.range(1, children.size())
                .filter(i -> children.get(i - 1).tag.equals("refClass")
                        && children.get(i - 1).text().equals(name))
                .mapToObj(children::get)
                .findFirst();
    }

    double number() {
        return number(value());
    }

    double number(String written) {
        if (!written.matches("[+-]?(Infinity|(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?)")) {
            throw fault("'" + written + "' is not a number");
        }
        return Double.parseDouble(written);
    }

    BadInput fault(String problem) {
        return place.fault(problem);
    }

    /** Refuses something that JMT has and a model file does not. */
    BadInput cannotExpress(String what) {
        return fault("a model file cannot express " + what);
    }

    private static final class Builder extends DefaultHandler {
        private final String file;
        private final int skipped;
        private final Deque<XmlElement> open = new ArrayDeque<>();
        private @Nullable Locator locator;
        private int count;

        Builder(String file, int skipped) {
            this.file = file;
            this.skipped = skipped;
            open.push(new XmlElement("", Place.of(file, 0), Map.of()));
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String local, String tag, Attributes given) {
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(
                        given.getQName(i), Decoding.plain(given.getValue(i)).strip());
            }
            XmlElement element = new XmlElement(
                    tag,
                    Place.of(file, locator == null ? 0 : skipped + locator.getLineNumber()),
                    Map.copyOf(attributes));
            if (open.size() > DEEPEST || ++count > MOST_ELEMENTS) {
                throw element.fault("the file passes the limit of " + Words.count(MOST_ELEMENTS, "element")
                        + ", nested " + DEEPEST + " deep");
            }
            open.getFirst().children.add(element);
            open.push(element);
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            if (open.getFirst().children.isEmpty()) {
                open.getFirst().text.append(characters, start, length);
            }
        }

        @Override
        public void endElement(String uri, String local, String tag) {
            open.pop();
        }
    }
}
