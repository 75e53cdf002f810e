@import java.util.List
@import org.titrate.web.layout.*
@import org.titrate.web.view.*
@param Frame frame
@param TrialPageModel model
@param String lead
@param Form form
@param List<Link> others
@param String cancel
@template.part.frame(frame = frame, content = @`
  <h1>${frame.title()}</h1>
  <div class="pair lopsided">
    @template.trial.advice(model = model)
    <section class="card">
      <p class="typed">${lead}</p>
      @if(form != null)@template.part.form(frame = frame, form = form, cancel = cancel)@endif
      @if(!others.isEmpty())
        <details open="${form == null}">
          <summary>${form == null ? "Regimens" : "Recommend another regimen"}</summary>
          @for(Link other : others)<a class="choice" href="${other.href()}">${other.label()}</a>@endfor
        </details>
      @endif
    </section>
  </div>
  @template.trial.regimens(model = model)
`)
