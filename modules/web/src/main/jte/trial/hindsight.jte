@import org.titrate.report.status.DecisionHistory
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import java.util.List
@import org.titrate.trial.protocol.Protocol
@import org.titrate.trial.view.Hindsight
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@param Frame frame
@param TrialAccess trialAccess
@param Hindsight hindsight
@param List<Hindsight.Review> reviews
!{Protocol protocol = trialAccess.status().protocolInForce();}
@template.part.frame(frame = frame, content = @`
  <h1>Hindsight<small>Each decision as it was made, beside the one on what is now known to have happened by then.</small></h1>
  <section class="card">
    <h2>${DecisionHistory.summary(hindsight)}@if(reviews.size() < hindsight.enrolments().size())<small>Only those are listed.</small>@endif</h2>
    @if(!reviews.isEmpty())
      @template.part.table(DecisionHistory.hindsight(reviews, protocol, review -> Link.query(Link.trial(trialAccess.trial()), "date", review.occurredAt().day(protocol.timeZone()))))
    @endif
  </section>
`)
