@import org.titrate.report.status.SafetyFindings
@import org.titrate.report.meeting.MeetingReport
@param MeetingReport.Page page
!{var front = page.front();}
@template.part.page(kind = "Committee report", title = front.title(), body = @`
<header>
  <p class="kind">Committee report${front.simulated() ? " · simulated patients" : ""}</p>
  <h1>${front.title()}</h1>
  @template.part.facts(facts = front.facts())
</header>

<div class="verdict ${front.advice().tone()}">
  <p class="kind">Recommendation</p>
  <p class="headline">${front.advice().sentence()}</p>
  <p>${front.advice().reason()}</p>
</div>
@template.part.findings(heading = front.safety().reviewHeading(), findings = front.safety().reviews(), look = front.safety().deathOpen() ? "warning danger" : "warning")
@template.part.findings(heading = SafetyFindings.ALERT_HEADING, findings = front.safety().alerts(), look = "warning danger")
@if(!front.advice().holds().isEmpty())
  <div class="warning">
    <b>${front.closed() ? "Reports not yet settled" : "Enrolment is held"}</b>
    @template.part.list(front.advice().holds().stream().map(held -> held.why()).toList())
  </div>
@endif
@if(!front.concerns().isEmpty())
  <div class="warning">
    <b>Look twice at this advice</b>
    @template.part.list(front.concerns())
  </div>
@endif
@template.part.facts(facts = front.totals(), look = "tiles")

<h2>Changes since the last decision</h2>
@template.part.section(page.changes())

<h2>The regimens</h2>
@template.part.section(page.regimens())

@template.part.figures(page.charts())

<h2>${SafetyFindings.EVENTS_HEADING}</h2>
@template.part.section(page.toxicities())

<h2>Follow-up and pending outcomes</h2>
<div class="wide">@template.part.figure(chart = page.swimmer())</div>
<div class="narrow">@template.part.figure(chart = page.narrowSwimmer())</div>
@template.part.section(page.pending())

@if(!page.nextCohort().tables().isEmpty())
  <h2>After the next cohort</h2>
  @template.part.section(page.nextCohort())
@endif

<h2>Overrides, corrections and other departures</h2>
@template.part.section(page.departures())

<h2>The protocol in force</h2>
@template.part.list(page.protocol())

<div class="keep">
  <h2>Checkpoint</h2>
  @if(page.checkpoint() == null)
    <p>No signed checkpoint was to hand for version ${page.version()}.</p>
  @else
    <p>This signed note fixes the trial's log, on which the report rests. Keep it with the minutes: <code>titrate verify --checkpoint</code> shows whether a later export still begins with the same events.</p>
    <pre>${page.checkpoint()}</pre>
  @endif
</div>

<h2>Signatures</h2>
@template.part.section(page.signatures())
<table class="sign keep">
  <caption>For the minutes: members who reviewed version ${page.version()}</caption>
  <thead><tr><th scope="col">Name</th><th scope="col">Role</th><th scope="col">Decision agreed</th><th scope="col">Signature</th><th scope="col">Date</th></tr></thead>
  <tbody>
  @for(int line = 0; line < 4; line++)
    <tr><td></td><td></td><td></td><td></td><td></td></tr>
  @endfor
  </tbody>
</table>
<footer>Made by Titrate from version ${page.version()} of the trial's log. The design advises; the committee decides.</footer>
`)
