package org.titrate.formats.xlsx;

import java.io.InputStream;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.titrate.formats.text.BoundedInput;

/** One XML part of a workbook, walked by local names so that both dialects of xlsx read alike. */
final class XmlPart {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final int MAX_DEPTH = 64;

  /** A cell's text, and whether any of it is struck through. */
  record RichText(String text, boolean struck) {}

  private final XMLStreamReader xml;
  private final BoundedInput bounds;

  XmlPart(InputStream in, BoundedInput bounds) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    this.xml = factory.createXMLStreamReader(bounds.watching(in));
    this.bounds = bounds;
  }

  /** Moves to the next element at any depth; false at the end of the part. */
  boolean next() throws XMLStreamException {
    bounds.nextRow();
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next element inside the open one named {@code parent}; false at its end. */
  boolean nextIn(String parent) throws XMLStreamException {
    while (true) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
        return false;
      }
    }
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Blank if absent. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  boolean flag(String name) {
    String value = attribute(name);
    return value.equals("1") || value.equals("true");
  }

  /** A count or a position; 0 if absent. */
  int index(String name) {
    String value = attribute(name);
    int index = value.isEmpty() ? 0 : Integer.parseInt(value);
    if (index < 0) {
      throw new IllegalArgumentException(name + " is negative");
    }
    return index;
  }

  /** Whether this element turns on a font's strike-through. */
  boolean isStrike() {
    return is("strike") && (attribute("val").isEmpty() || flag("val"));
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** The runs of a string joined, less the phonetic guides of Japanese text. */
  RichText richText() throws XMLStreamException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    boolean runStruck = false;
    boolean struck = false;
    while (nextIn(parent)) {
      phonetic |= is("rPh");
      runStruck = isStrike() || (runStruck && !is("r"));
      if (is("t") && !phonetic) {
        String run = text();
        struck |= runStruck && !run.isBlank();
        text.append(run);
      }
    }
    return new RichText(text.indexOf("_x") < 0 ? text.toString() : unescaped(text), struck);
  }

  private static String unescaped(CharSequence text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
