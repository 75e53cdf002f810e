@import org.titrate.report.table.Cell
@param Cell cell
<span class="${cell.tone().style()}">${cell.text()}</span>@for(String line : cell.aside().lines().toList())<small>${line}</small>@endfor
