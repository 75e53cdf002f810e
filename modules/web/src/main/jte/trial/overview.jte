@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import org.titrate.web.view.AvailableActions
@import org.titrate.web.view.TrialPageModel
@import java.util.List
@import org.titrate.report.live.WhatIf
@import org.titrate.report.svg.Chart
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@import org.titrate.web.view.*
@param Frame frame
@param TrialAccess access
@param List<TrialPageModel> models
@param String date
@param boolean past
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>${frame.title()}</h1>
    <form id="back-in-time" class="filter inline" method="get" action="${frame.path()}">
      <label>Look back to <input type="date" name="date" value="${date}" required></label>
      <button>Show</button>
    </form>
  </div>
  @if(past)
    <p class="notice warn"><strong>This is not the live page: do not dose from it.</strong>@if(models.size() == 2) “As known then” has what had been reported by the end of that day. “As now known” has what had happened by then, with late reports and corrections.@elseif(!date.isEmpty()) The trial had not been opened here by that day, so nothing was known then.@endif <a href="${frame.path()}">Return to today</a></p>
  @endif
  @if(models.size() == 2)
    @template.trial.beside(models = models)
  @else
    !{TrialPageModel model = models.get(0);}
    !{WhatIf whatIf = model.whatIf();}
    @if(!past)@template.trial.alerts(model.status())@endif
    @template.trial.advice(model = model, past = past, offers = past ? List.of() : AvailableActions.next(access))
    @if(past && date.isEmpty() && model.whole())<p><a class="button" href="${Link.query(frame.path() + "/report", "atVersion", model.status().version(), "asOf", model.status().asOf())}" >Meeting report at this data cut</a></p>@endif
    @template.trial.events(model)
    @template.trial.regimens(model = model)
    @if(whatIf == null)
      <div class="pair">
        @for(Chart chart : model.estimates())@template.trial.chart(chart = chart)@endfor
        @template.trial.chart(chart = model.swimmer(TrialPageModel.HALF), narrow = model.swimmer(Chart.NARROW))
      </div>
    @else
      <div class="pair">
        @for(Chart chart : model.estimates())@template.trial.chart(chart = chart)@endfor
        @template.trial.whatIf(whatIf = whatIf)
      </div>
    @endif
    @if(model.whole())
      @template.trial.chart(chart = model.allocation(Chart.WIDE), narrow = model.allocation(Chart.NARROW))
    @endif
    @if(whatIf != null)
      @template.trial.chart(chart = model.swimmer(Chart.WIDE), narrow = model.swimmer(Chart.NARROW))
    @endif
  @endif
`)
