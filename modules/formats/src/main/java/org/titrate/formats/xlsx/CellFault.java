package org.titrate.formats.xlsx;

/** Why a cell's stored value cannot be taken for what its author sees or means. */
public enum CellFault {
  NOT_CALCULATED(
      "#FORMULA NOT CALCULATED",
      "the workbook was saved with this formula NOT CALCULATED; open it in Excel with automatic"
          + " calculation and save it again, or enter the value itself"),
  STRUCK_THROUGH(
      "#STRUCK THROUGH",
      "the cell is struck through; delete the entry if it is withdrawn, or remove the line"),
  MAY_BE_STRUCK_THROUGH(
      "#MAY BE STRUCK THROUGH",
      "a conditional format may strike this cell through; delete withdrawn entries and remove"
          + " that format"),
  NOT_SHOWN(
      "#VALUE NOT SHOWN",
      "the cell holds a value that the sheet does not show; clear it, or make it visible");

  private final String placeholder;
  private final String explanation;

  CellFault(String placeholder, String explanation) {
    this.placeholder = placeholder;
    this.explanation = explanation;
  }

  /** What the cell reads as, so that it passes for no number, code or blank. */
  public String placeholder() {
    return placeholder;
  }

  public String explanation() {
    return explanation;
  }
}
