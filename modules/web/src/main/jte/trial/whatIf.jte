@import org.titrate.report.live.WhatIf
@param WhatIf whatIf
@param String kicker = ""
<section class="card">
  <h2>@template.trial.kicker(text = kicker)What the pending results would lead to</h2>
  <p>${whatIf.summary()}</p>
  @if(!whatIf.rows().isEmpty())
    <div class="what-if">@template.part.table(whatIf.table())</div>
  @endif
</section>
