@import org.titrate.report.words.Format
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import java.util.List
@import org.titrate.trial.protocol.Protocol
@import org.titrate.trial.view.DecisionSummary
@import org.titrate.trial.view.Hindsight
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@import org.titrate.web.view.PageWords
@param Frame frame
@param TrialAccess trialAccess
@param Hindsight hindsight
@param List<Hindsight.Review> reviews
!{Protocol protocol = trialAccess.status().protocolInForce();}
@template.part.frame(frame = frame, content = @`
  <h1>Hindsight<small>Each decision as it was made, beside the one on what is now known to have happened by then.</small></h1>
  <section class="card">
    <h2>${hindsight.changed().size()} of ${Format.count(hindsight.enrolments().size(), "decision")} would have differed@if(reviews.size() < hindsight.enrolments().size())<small>Only those are listed.</small>@endif</h2>
    @if(!reviews.isEmpty())
      <table class="rows">
        <thead><tr><th scope="col">Cohort</th><th scope="col">Given</th><th scope="col">As made</th><th scope="col">In hindsight</th><th scope="col">Late or corrected facts</th></tr></thead>
        <tbody>
        @for(Hindsight.Review review : reviews)
          <tr class="${review.differs() ? "flagged" : null}">
            <th scope="row" class="nowrap"><a href="${Link.query(Link.trial(trialAccess.trial()), "date", review.occurredAt().day(protocol.timeZone()))}">Cohort ${review.cohort()}</a><small>${PageWords.day(protocol, review.occurredAt())}</small></th>
            <td data-label="Given">${review.regimen()}@if(review.overridden()) <span class="tag">override</span>@endif</td>
            <td data-label="As made">${DecisionSummary.inWords(review.asMade())}</td>
            <td data-label="In hindsight">@if(review.differs())<strong>${DecisionSummary.inWords(review.inHindsight())}</strong> <span class="tag bad">differs</span>@else<span class="muted">the same</span>@endif</td>
            <td data-label="Facts">
              @for(Hindsight.Cause cause : review.causes())<small>${cause.inWords()}</small>@else<span class="muted">none</span>@endfor
              @if(review.causeCount() > review.causes().size())<small>Of ${review.causeCount()} patients in all.</small>@endif
            </td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </section>
`)
