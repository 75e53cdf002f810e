package org.titrate.formats.table;

import java.io.InputStream;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML part of a workbook, walked by local names so that both dialects of xlsx read alike. */
final class XmlPart {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final int MAX_DEPTH = 64;

  private final XMLStreamReader xml;
  private final BoundedInput meter;

  XmlPart(InputStream in, BoundedInput meter) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    this.xml = factory.createXMLStreamReader(meter.watching(in));
    this.meter = meter;
  }

  /** Moves to the next element at any depth; false at the end of the part. */
  boolean next() throws XMLStreamException {
    meter.nextRow();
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

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** The runs of a string joined, less the phonetic guides of Japanese text. */
  String richText() throws XMLStreamException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (nextIn(parent)) {
      phonetic |= is("rPh");
      if (is("t") && !phonetic) {
        text.append(text());
      }
    }
    return text.indexOf("_x") < 0 ? text.toString() : unescaped(text);
  }

  private static String unescaped(CharSequence text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
