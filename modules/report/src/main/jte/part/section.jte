@import org.titrate.report.meeting.ReportSection
@param ReportSection section
@if(!section.sentences().isEmpty())
  <p>${String.join(" ", section.sentences())}</p>
@endif
@for(var table : section.tables())
  @template.part.table(table)
@endfor
