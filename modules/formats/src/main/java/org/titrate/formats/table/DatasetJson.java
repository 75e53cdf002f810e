package org.titrate.formats.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.titrate.formats.error.BadInputException;

/** CDISC Dataset-JSON 1.1: one document, a line a row (NDJSON), or the latter compressed. */
final class DatasetJson implements RawRows {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int GZIP = 0x1F8B;

  private final byte[] bytes;
  private final List<String> columns = new ArrayList<>();
  private long records = -1;

  private interface Pass {
    void over(JsonParser json, BoundedInput meter) throws IOException;
  }

  DatasetJson(byte[] bytes) {
    this.bytes = bytes;
    // Keys may come in any order, so the columns get a pass of their own.
    read(this::readDescription);
    if (columns.isEmpty()) {
      throw new BadInputException(
          "this JSON has no \"columns\", so it is not Dataset-JSON 1.1; export that, or CSV");
    }
  }

  /** The specification says zlib, and CDISC's own example is gzip. */
  static boolean isCompressed(byte[] bytes) {
    int magic = magic(bytes);
    return magic == GZIP
        || magic == 0x7801
        || magic == 0x785E
        || magic == 0x789C
        || magic == 0x78DA;
  }

  @Override
  public void scan(Predicate<InputRow> visitor) {
    if (visitor.test(new InputRow(0, columns))) {
      read((json, meter) -> readRows(json, meter, visitor));
    }
  }

  private void readDescription(JsonParser json, BoundedInput meter) throws IOException {
    json.nextToken();
    while ((columns.isEmpty() || records < 0) && json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken value = json.nextToken();
      if (key.equals("records") && value == JsonToken.VALUE_NUMBER_INT) {
        records = json.getLongValue();
      } else if (key.equals("columns") && value == JsonToken.START_ARRAY) {
        while (json.nextToken() == JsonToken.START_OBJECT) {
          columns.add(columnName(json));
        }
      } else if (value == JsonToken.START_ARRAY) {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          json.skipChildren();
          meter.nextRow();
        }
      } else if (key.equals("clinicalData")) {
        throw new BadInputException("this is Dataset-JSON 1.0; export version 1.1, or CSV");
      } else {
        json.skipChildren();
      }
    }
  }

  private static String columnName(JsonParser json) throws IOException {
    String name = "";
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      boolean wanted = json.currentName().equals("name");
      json.nextToken();
      name = wanted ? json.getText() : name;
      json.skipChildren();
    }
    return name;
  }

  private void readRows(JsonParser json, BoundedInput meter, Predicate<InputRow> visitor)
      throws IOException {
    json.nextToken();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      boolean rows = json.currentName().equals("rows");
      if (json.nextToken() == JsonToken.START_ARRAY && rows) {
        break;
      }
      json.skipChildren();
    }
    // Rows come next either way: inside "rows", or after the description as lines of their own.
    int number = 0;
    while (json.nextToken() == JsonToken.START_ARRAY) {
      meter.nextRow();
      if (!visitor.test(row(json, ++number))) {
        return;
      }
    }
    if (json.currentToken() != null && json.currentToken() != JsonToken.END_ARRAY) {
      throw new BadInputException("row " + (number + 1) + " is not a list of values");
    }
    if (records >= 0 && records != number) {
      throw new BadInputException(
          "the data set declares %s records but holds %s; export it again"
              .formatted(records, number));
    }
  }

  private InputRow row(JsonParser json, int number) throws IOException {
    List<String> cells = new ArrayList<>(columns.size());
    for (JsonToken token = json.nextToken(); token.isScalarValue(); token = json.nextToken()) {
      cells.add(token == JsonToken.VALUE_NULL ? "" : json.getText());
    }
    if (json.currentToken() != JsonToken.END_ARRAY || cells.size() != columns.size()) {
      throw new BadInputException(
          "row %s does not have one value for each of the %s columns"
              .formatted(number, columns.size()));
    }
    return new InputRow(number, cells);
  }

  private void read(Pass pass) {
    BoundedInput meter = new BoundedInput();
    try (JsonParser json = JSON.createParser(meter.watching(unpacked()))) {
      pass.over(json, meter);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() == null ? JsonLocation.NA : e.getLocation();
      throw new BadInputException(
          "the data set is not valid JSON in UTF-8, or is cut short (line %s, column %s)"
              .formatted(at.getLineNr(), at.getColumnNr()),
          e);
    } catch (IOException e) {
      throw new BadInputException("the data set is damaged or cut short", e);
    }
  }

  private InputStream unpacked() throws IOException {
    InputStream in = new ByteArrayInputStream(bytes);
    if (!isCompressed(bytes)) {
      return in;
    }
    return magic(bytes) == GZIP ? new GZIPInputStream(in) : new InflaterInputStream(in);
  }

  private static int magic(byte[] bytes) {
    return bytes.length < 2 ? 0 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
  }
}
