@import org.titrate.report.table.Cell
@param Cell cell
<span class="${cell.tone().style()}">${cell.text()}</span><small>${cell.aside()}</small>
