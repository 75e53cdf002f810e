@import org.titrate.report.table.Table
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.Frame
@param Frame frame
@param TrialAccess access
@param String summary
@param Table decisions
@template.part.frame(frame = frame, content = @`
  <h1>Hindsight<small>Would a dose decision have been different if the late reports and corrections had been known in time? Each decision is shown as it was made, and as it would be made now.</small></h1>
  <section class="card hindsight">
    <h2>${summary}</h2>
    @if(!decisions.isEmpty())@template.part.table(decisions)@endif
  </section>
`)
