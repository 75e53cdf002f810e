@import org.titrate.report.table.Table
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.Frame
@param Frame frame
@param TrialAccess access
@param String summary
@param Table decisions
@template.part.frame(frame = frame, content = @`
  <h1>Hindsight<small>Each decision as it was made, beside the one on what is now known to have happened by then.</small></h1>
  <section class="card hindsight">
    <h2>${summary}</h2>
    @if(!decisions.isEmpty())@template.part.table(decisions)@endif
  </section>
`)
