@import org.titrate.web.view.*
@param TrialPageModel model
@param String kicker = ""
<section class="card">
  <h2>@template.trial.kicker(text = kicker)Regimens<small>Outcomes seen, then the estimate and its 95% credible interval. A lower trade-off is better.</small></h2>
  <div class="scroll">
    <table class="rows middle regimens">
      <thead>
      <tr>
        <th scope="col">Regimen</th>
        <th scope="col">Toxicity</th>
        <th scope="col">Efficacy</th>
        <th scope="col" class="number">Trade-off</th>
        <th scope="col">Standing</th>
      </tr>
      </thead>
      <tbody>
      @for(RegimenRow row : model.regimens())
        <tr class="${row.chosen() == null ? null : "chosen"}">
          <th scope="row">${row.id()}<small>${row.label()}</small></th>
          <td data-label="Toxicity">@template.trial.estimate(estimate = row.toxicity(), endpoint = "toxicity")</td>
          <td data-label="Efficacy">@template.trial.estimate(estimate = row.efficacy(), endpoint = "efficacy")</td>
          <td data-label="Trade-off" class="number">${row.tradeOff()}</td>
          <td data-label="Standing">
            @if(row.chosen() != null)<span class="tag next">${row.chosen()}</span>
            @elseif(row.bars().isEmpty())<span class="muted">Admissible</span>@endif
            @for(RegimenRow.Barred bar : row.bars())
              <div><span class="tag${bar.grave() ? " bad" : ""}">${bar.name()}</span><small>${bar.why()}</small></div>
            @endfor
          </td>
        </tr>
      @endfor
      </tbody>
    </table>
  </div>
</section>
