@import java.util.List
@import org.titrate.report.status.NextAction
@param List<NextAction.Held> holds
@if(!holds.isEmpty())
  <ul class="holds" aria-label="Holds on enrolment">
    @for(NextAction.Held held : holds)
      <li><strong>${held.name()}.</strong> ${held.why()}</li>
    @endfor
  </ul>
@endif
