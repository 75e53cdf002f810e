@import org.titrate.report.live.WhatIf
@param WhatIf outlook
@param String kicker = ""
<section class="card">
  <h2>@template.trial.kicker(text = kicker)What the pending results would lead to</h2>
  <p>${outlook.summary()}</p>
  @if(!outlook.rows().isEmpty())
    <div class="outlook">@template.part.table(outlook.table())</div>
  @endif
</section>
