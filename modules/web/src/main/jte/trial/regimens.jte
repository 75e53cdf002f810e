@import org.titrate.report.status.Patients
@import org.titrate.report.table.Table
@import org.titrate.report.status.RegimenTables
@import org.titrate.web.view.TrialPageModel
@param TrialPageModel model
@param String kicker = ""
!{RegimenTables regimens = model.regimens();}
<section class="card regimens">
  <h2>@template.trial.kicker(text = kicker)Regimens<small>A regimen is one dose level, schedule or combination. It is admissible if no rule bars it. ${regimens.key()}</small></h2>
  @template.part.table(regimens.estimates())
  @if(!regimens.model().isEmpty())<div class="compact">@template.part.table(regimens.model())</div>@endif
  !{Table followUp = new Patients(model.status()).followUp();}
  @if(!followUp.isEmpty())<div class="compact">@template.part.table(followUp.first(100))</div>@endif
</section>
