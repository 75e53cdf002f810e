package org.titrate.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A table of plain text. The first cell of each row is its heading. */
public final class Table {
  public enum Kind {
    /** Wraps. */
    TEXT,
    /** Does not wrap: a date, for example. */
    BRIEF,
    /** Set to the right. */
    NUMBER
  }

  public record Column(String heading, Kind kind) {
    public String style() {
      return kind.name().toLowerCase(Locale.ROOT);
    }
  }

  /** A row; {@code marked} ones stand out, and a rule is drawn above one that starts a group. */
  public record Row(List<Cell> cells, boolean marked, boolean startsGroup) {
    public String style() {
      return ((marked ? "marked " : "") + (startsGroup ? "group" : "")).strip();
    }
  }

  private final String caption;
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private boolean groupStarts;

  /** {@code caption} may be empty. */
  public Table(String caption) {
    this.caption = caption;
  }

  public Table text(String... headings) {
    return columns(Kind.TEXT, headings);
  }

  public Table brief(String... headings) {
    return columns(Kind.BRIEF, headings);
  }

  public Table figures(String... headings) {
    return columns(Kind.NUMBER, headings);
  }

  public Table columns(Kind kind, String... headings) {
    Stream.of(headings).forEach(heading -> columns.add(new Column(heading, kind)));
    return this;
  }

  /** Each cell is a {@link Cell}, or else is shown as its {@code toString()}. */
  public void add(Object... cells) {
    add(false, List.of(cells));
  }

  public void add(boolean marked, List<?> cells) {
    if (cells.size() != columns.size()) {
      throw new IllegalArgumentException(cells.size() + " cells in " + columns.size() + " columns");
    }
    rows.add(new Row(cells.stream().map(Cell::of).toList(), marked, groupStarts));
    groupStarts = false;
  }

  /** The next row starts a group. */
  public void group() {
    groupStarts = true;
  }

  /** At most the first {@code most} rows; the caption says when any are left out. */
  public Table first(int most) {
    return rows.size() <= most ? this : part("first", 0, most);
  }

  public Table last(int most) {
    return rows.size() <= most ? this : part("last", rows.size() - most, most);
  }

  private Table part(String which, int from, int size) {
    Table part =
        new Table((caption + " (the " + which + " " + size + " of " + rows.size() + ")").strip());
    part.columns.addAll(columns);
    part.rows.addAll(rows.subList(from, from + size));
    return part;
  }

  public String caption() {
    return caption;
  }

  public List<Column> columns() {
    return List.copyOf(columns);
  }

  public List<Row> rows() {
    return List.copyOf(rows);
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** A figure with the plain minus sign, which terminals and spreadsheets expect. */
  static String ascii(String figure) {
    return figure.replace('−', '-').replace('–', '-');
  }
}
