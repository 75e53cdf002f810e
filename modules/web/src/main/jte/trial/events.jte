@import org.titrate.report.status.SafetyFindings
@import org.titrate.report.table.Table
@import org.titrate.web.view.TrialPageModel
@param TrialPageModel model
!{Table events = model.safety().adverseEvents();}
@if(!events.isEmpty())
  <section class="card">
    <h2>${SafetyFindings.EVENTS_HEADING}@if(!model.whole())<small>Of your own patients.</small>@endif</h2>
    @template.part.table(events.last(100))
  </section>
@endif
