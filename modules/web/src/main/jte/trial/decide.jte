@import org.titrate.design.Action
@import org.titrate.report.live.WhatIf
@import java.util.List
@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import org.titrate.web.view.TrialPageModel
@param Frame frame
@param TrialPageModel model
@param String lead
@param Form form
@param Form opposite
@param List<Link> others
@param String cancel
@template.part.frame(frame = frame, content = @`
  <h1>${frame.title()}</h1>
  @template.trial.alerts(model.status())
  <div class="pair lopsided">
    <div class="stack">
      @template.trial.advice(model = model)
      @template.trial.events(model)
    </div>
    <div class="stack">
      <section class="card">
        @if(!lead.isEmpty())<p class="typed">${lead}</p>@endif
        @if(form != null)@template.part.form(frame = frame, form = form, cancel = cancel)@endif
        @if(!others.isEmpty())
          <div>
            @if(form != null)<h2>Or instead</h2>@endif
            @for(Link other : others)<a class="choice" href="${other.href()}">${other.label()}</a>@endfor
          </div>
        @endif
      </section>
      @if(opposite != null)<section class="card opposite">@template.part.form(frame = frame, form = opposite)</section>@endif
    </div>
  </div>
  !{WhatIf pending = model.status().decision().action() == Action.WAIT ? model.whatIf() : null;}
  @if(pending != null)@template.trial.whatIf(whatIf = pending)@endif
  @template.trial.regimens(model = model)
`)
