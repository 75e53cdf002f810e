package org.titrate.formats.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.BoundedInput;
import org.titrate.formats.text.PrintableText;

/** A JSON list with an object for each row, as REDCap's flat export and R's jsonlite write it. */
final class JsonRecords implements RawRows {
  private static final int MAX_NAME_CHARS = 4_000_000;

  private final FileContent content;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private int nameChars;

  JsonRecords(FileContent content) {
    this.content = content;
    // A record may leave out its empty fields, so the columns get a pass of their own.
    content.readJson((json, bounds) -> readRows(json, bounds, row -> true));
    if (columns.isEmpty()) {
      throw new BadInputException("the list has no records");
    }
  }

  @Override
  public void scan(Predicate<InputRow> visitor) {
    if (visitor.test(new InputRow(0, new ArrayList<>(columns.keySet())))) {
      content.readJson((json, bounds) -> readRows(json, bounds, visitor));
    }
  }

  private void readRows(JsonParser json, BoundedInput bounds, Predicate<InputRow> visitor)
      throws IOException {
    json.nextToken();
    int number = 0;
    while (json.nextToken() == JsonToken.START_OBJECT) {
      bounds.nextRow();
      InputTable.within(++number, InputTable.MAX_ROWS, "rows");
      InputTable.within((long) number * columns.size(), InputTable.MAX_CELLS, "cells");
      if (!visitor.test(row(json, number))) {
        return;
      }
    }
    if (json.currentToken() != JsonToken.END_ARRAY) {
      throw new BadInputException("record " + (number + 1) + " is not a JSON object");
    }
    if (json.nextToken() != null) {
      throw new BadInputException("there is more after the list; give each export its own file");
    }
  }

  private InputRow row(JsonParser json, int number) throws IOException {
    String[] blank = new String[columns.size()];
    Arrays.fill(blank, "");
    List<String> cells = new ArrayList<>(Arrays.asList(blank));
    BitSet seen = new BitSet();
    BitSet numeric = new BitSet();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      int column = column(name);
      JsonToken value = json.nextToken();
      if (seen.get(column) || !value.isScalarValue()) {
        throw new BadInputException(
            "record %s has more than one value for %s; export flat records"
                .formatted(number, PrintableText.quoted(name)));
      }
      seen.set(column);
      numeric.set(column, value.isNumeric());
      if (column == cells.size()) {
        cells.add("");
      }
      cells.set(column, value == JsonToken.VALUE_NULL ? "" : json.getText());
    }
    return InputRow.ofDataSet(number, cells, numeric);
  }

  private int column(String name) {
    Integer known = columns.get(name);
    if (known != null) {
      return known;
    }
    nameChars += name.length();
    InputTable.within(columns.size() + 1L, InputRow.MAX_COLUMNS, "columns");
    InputTable.within(nameChars, MAX_NAME_CHARS, "characters in its columns' names");
    columns.put(name, columns.size());
    return columns.size() - 1;
  }
}
