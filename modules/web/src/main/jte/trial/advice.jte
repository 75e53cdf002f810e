@import org.titrate.report.status.NextAction
@import org.titrate.web.view.TrialPageModel
@import java.util.List
@import org.titrate.report.words.Glossary
@import org.titrate.web.layout.Link
@import org.titrate.web.view.*
@param TrialPageModel model
@param List<Link> offers = List.of()
@param boolean past = false
!{NextAction advice = model.recommendation();}
<section class="card advice ${past ? "past" : advice.tone()}">
  <div class="heading">
    <h2>${model.heading()}</h2>
    <small>${model.cut()}</small>
  </div>
  <div>
    <p class="sentence">${advice.sentence()}</p>
    <p>${advice.reason()}</p>
  </div>
  @template.trial.holds(model.status())
  @template.trial.offers(offers = offers, style = "button primary")
  <dl class="tally">
    @for(var total : model.totals().entrySet())
      <div><dt>${total.getKey()}</dt><dd>${total.getValue()}</dd></div>
    @endfor
  </dl>
  @if(!past)<small>${Glossary.explain(advice.sentence(), advice.reason(), String.join(" ", model.totals().keySet()))}</small>@endif
</section>
