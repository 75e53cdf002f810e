@import org.titrate.report.table.Table
@param Table table
!{var columns = table.columns();}
<div class="scroll" tabindex="0">
<table class="rows">
  @if(!table.caption().isEmpty())<caption>${table.caption()}</caption>@endif
  <thead>
    <tr>@for(var column : columns)<th scope="col" class="${column.style()}">${column.heading()}</th>@endfor</tr>
  </thead>
  <tbody>
  @for(var row : table.rows())
    <tr class="${row.style()}">
      <th scope="row" class="${columns.get(0).style()}">@template.part.cell(row.cells().get(0))</th>
      @for(int i = 1; i < columns.size(); i++)<td class="${columns.get(i).style()}" data-label="${columns.get(i).heading()}">@template.part.cell(row.cells().get(i))</td>@endfor
    </tr>
  @endfor
  </tbody>
</table>
</div>
