package org.titrate.formats.xlsx;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * One row of a sheet. Columns count from 0.
 *
 * @param cells the stored values as text
 * @param numeric the cells that are stored as a number or a date
 * @param merged the cells that take their value from a merged cell above
 * @param hiddenColumns the sheet's hidden columns
 */
public record SheetRow(
    int number,
    List<String> cells,
    BitSet numeric,
    BitSet merged,
    Map<Integer, CellFault> faults,
    boolean hidden,
    BitSet hiddenColumns) {}
