package org.titrate.formats.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.BoundedInput;
import org.titrate.formats.text.PrintableText;

/** CDISC Dataset-JSON 1.1: one document, a line a row (NDJSON), or the latter compressed. */
final class DatasetJson implements RawRows {
  private final FileContent content;
  private final List<String> columns = new ArrayList<>();
  private long records = -1;

  DatasetJson(FileContent content) {
    this.content = content;
    // Keys may come in any order, so the columns get a pass of their own.
    content.readJson(this::readDescription);
    if (columns.isEmpty()) {
      throw new BadInputException(
          "this JSON has no \"columns\", so it is not Dataset-JSON 1.1; export that, a list of"
              + " records, or CSV");
    }
  }

  @Override
  public void scan(Predicate<InputRow> visitor) {
    if (visitor.test(new InputRow(0, columns))) {
      content.readJson((json, bounds) -> readRows(json, bounds, visitor));
    }
  }

  private void readDescription(JsonParser json, BoundedInput bounds) throws IOException {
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
          bounds.nextRow();
        }
      } else if (key.equals("error") && value == JsonToken.VALUE_STRING) {
        throw new BadInputException(
            "this is an error message, not an export: " + PrintableText.quoted(json.getText()));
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

  private void readRows(JsonParser json, BoundedInput bounds, Predicate<InputRow> visitor)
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
      bounds.nextRow();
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
}
