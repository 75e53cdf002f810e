@import org.titrate.web.page.DoseConfirmationPage
@import org.titrate.trial.command.Role
@import org.titrate.web.layout.Frame
@import org.titrate.web.view.PatientRow
@import java.util.List
@import org.titrate.trial.view.History
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@import org.titrate.web.view.*
@param Frame frame
@param TrialAccess access
@param PatientRow row
@param List<History.Entry> entries
@template.part.frame(frame = frame, content = @`
  <h1>${frame.title()}</h1>
  @template.trial.alerts(access.status())
  <section class="card">
    <dl class="facts">
      <dt>Site</dt><dd>${row.patient().site()}</dd>
      <dt>Cohort</dt><dd>${row.cohort()}</dd>
      <dt>Regimen</dt><dd>@template.trial.cell(row.regimen())</dd>
      <dt>${row.patient().dosedAt() == null ? "Enrolled" : "Dosed"}</dt><dd>${row.start()}</dd>
      <dt>Toxicity</dt><dd>@template.trial.cell(row.toxicity())</dd>
      @if(row.efficacy() != null)<dt>Efficacy</dt><dd>@template.trial.cell(row.efficacy())</dd>@endif
    </dl>
    <p><a href="${DoseConfirmationPage.address(row.trial(), row.patient().id())}">Dose confirmation</a>, to print for the pharmacy.</p>
    @template.trial.offers(offers = row.actions(access.holds(Role.COMMITTEE)))
  </section>
  <section class="card">
    <h2>Audit trail</h2>
    @template.trial.entries(access = access, entries = entries)
  </section>
`)
