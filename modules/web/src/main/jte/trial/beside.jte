@import org.titrate.web.view.TrialPageModel
@import java.util.List
@import org.titrate.report.live.WhatIf
@import org.titrate.report.svg.Chart
@import org.titrate.web.view.*
@param List<TrialPageModel> models
<div class="pair">
  @for(TrialPageModel model : models)@template.trial.advice(model = model, past = true)@endfor
</div>
<div class="pair">
  @for(TrialPageModel model : models)@template.trial.regimens(model = model, kicker = model.heading())@endfor
</div>
<div class="pair">
  @for(TrialPageModel model : models)<div class="stack">@for(Chart chart : model.estimates())@template.trial.chart(chart = chart, kicker = model.heading())@endfor</div>@endfor
</div>
<div class="pair">
  @for(TrialPageModel model : models)<div>@template.trial.events(model)</div>@endfor
</div>
@if(models.get(0).whole())
  <div class="pair">
    @for(TrialPageModel model : models)
      !{WhatIf whatIf = model.whatIf();}
      @if(whatIf != null)@template.trial.whatIf(whatIf = whatIf, kicker = model.heading())@endif
    @endfor
  </div>
  <div class="pair">
    @for(TrialPageModel model : models)@template.trial.chart(chart = model.allocation(TrialPageModel.HALF), narrow = model.allocation(Chart.NARROW), kicker = model.heading())@endfor
  </div>
@endif
<div class="pair">
  @for(TrialPageModel model : models)@template.trial.chart(chart = model.swimmer(TrialPageModel.HALF), narrow = model.swimmer(Chart.NARROW), kicker = model.heading())@endfor
</div>
