@import org.titrate.report.protocol.DecisionTables
@param DecisionTables decisions
@param String csv
<div class="heading">
  <h2>Decision tables<small>${String.join(" ", decisions.cautions())}</small></h2>
  <div class="actions"><a class="button" href="${csv}">Download CSV</a></div>
</div>
@for(var rules : decisions.tables())
  <h3>${rules.title()}</h3>
  @for(var table : DecisionTables.laidOut(rules))<div class="compact grid">@template.part.table(table)</div>@endfor
  @for(var note : rules.notes())<small>${note}</small>@endfor
@endfor
