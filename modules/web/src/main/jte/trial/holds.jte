@import java.util.List
@import java.util.Map
@import org.titrate.report.page.ReportTemplates
@import org.titrate.report.status.NextAction
@import org.titrate.report.status.SafetyFindings
@import org.titrate.trial.view.Status
@param Status status
!{SafetyFindings safety = new SafetyFindings(status);}
!{List<NextAction.Held> holds = NextAction.of(status).holds();}
@if(!NextAction.backfill(status).isEmpty())<p><strong>${NextAction.backfill(status)}</strong></p>@endif
$unsafe{ReportTemplates.part("findings", Map.of("heading", safety.reviewHeading(), "findings", safety.reviews(), "look", safety.deathOpen() ? "danger" : "warning"))}
@if(!holds.isEmpty())
  <ul class="holds" aria-label="Holds on enrolment">
    @for(NextAction.Held held : holds)
      <li><strong>${held.name()}.</strong> ${held.why()}</li>
    @endfor
  </ul>
@endif
