@import java.util.List
@import org.titrate.trial.view.PatientStatus
@import org.titrate.web.layout.Frame
@import org.titrate.web.page.DoseConfirmation
@param Frame frame
@param PatientStatus patient
@param DoseConfirmation confirmation
@param String enrolled
@param String assigned
@param List<String> stops
@param List<String> cautions
@param List<String> signatures
@param String checkpoint
@param String asOf
@template.part.frame(frame = frame, content = @`
<h1>Dose confirmation<small>For the pharmacy</small></h1>
@if(frame.banner().simulated())<p class="notice warn">This trial is simulated. Nobody is to be dosed.</p>@endif
@if(!stops.isEmpty())
  <section class="overtaken" role="alert">
    <h2>Do not dispense on this confirmation</h2>
    @for(String stop : stops)<p>${stop}</p>@endfor
  </section>
@endif
@for(String caution : cautions)<p class="notice warn">${caution}</p>@endfor
<section class="card">
  <dl class="facts confirmation">
    <dt>Patient</dt><dd class="large">${patient.id()}</dd>
    <dt>Assigned regimen</dt>
    <dd class="large">@if(stops.isEmpty())${confirmation.regimen()}@else<s>${confirmation.regimen()}</s> <span class="tag bad">do not dispense</span>@endif</dd>
    <dt>Trial and site</dt><dd>${frame.banner().trial()}, at ${patient.site()}</dd>
    <dt>Basis</dt><dd>${confirmation.basis()}</dd>
    <dt>Date of enrolment</dt><dd>${enrolled}</dd>
    <dt>Assignment recorded</dt><dd>${assigned}, by ${confirmation.event().actor().inWords()}</dd>
    <dt>Committee signatures</dt>
    <dd>@for(String signature : signatures)<div>${signature}</div>@else None was required for this assignment.@endfor</dd>
    <dt>Alerts raised</dt>
    <dd>
      @for(String alert : confirmation.pastAlerts())<div>${alert}</div>@else None.@endfor
      @if(stops.isEmpty() && !confirmation.pastAlerts().isEmpty())<strong>No alert is open now.</strong>@endif
    </dd>
    <dt>Correct as of</dt><dd>${asOf}<small>An alert can be raised after this page is printed. Open it again before you dispense.</small></dd>
  </dl>
</section>
<section class="card">
  <h2>Checkpoint<small>The server's signature over the trial's record up to this assignment, at version ${confirmation.event().version()}. An auditor can check it against an export.</small></h2>
  @if(checkpoint == null)<p class="empty">It is not signed yet, because the message broker is unavailable. Open this page again later.</p>@else<pre>${checkpoint}</pre>@endif
</section>
`)
