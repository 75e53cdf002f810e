@import org.titrate.report.live.WhatIf
@param WhatIf outlook
@param String kicker = ""
<section class="card">
  <h2>@template.trial.kicker(text = kicker)What the pending results would lead to</h2>
  <p>${outlook.summary()}</p>
  @if(!outlook.rows().isEmpty())
    <table class="outlook">
      <thead><tr><th scope="col">If</th><th scope="col">Then</th></tr></thead>
      <tbody>
      @for(WhatIf.Row row : outlook.rows())
        <tr class="${row.variant() ? "variant" : null}">
          <td>${row.results()}</td>
          <td>@if(row.changes())<strong>${row.decision()}</strong>@else${row.decision()}@endif</td>
        </tr>
      @endfor
      </tbody>
    </table>
  @endif
</section>
