@import org.titrate.report.status.DecisionHistory
@import org.titrate.report.status.Signatures
@import org.titrate.report.table.Table
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import org.titrate.web.view.AvailableActions
@import org.titrate.web.view.TrialPageModel
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@import org.titrate.web.view.*
@param Frame frame
@param TrialAccess access
@param TrialPageModel model
@param Table signatures

!{String home = Link.trial(access.trial());}
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>Committee</h1>
    <div class="actions">
      @for(Link offer : AvailableActions.conduct(access))<a class="button" href="${offer.href()}">${offer.label()}</a>@endfor
      <a class="button" href="${home}/report">Meeting report</a>
    </div>
  </div>
  @template.trial.alerts(access.status())
  @template.trial.advice(model = model, offers = AvailableActions.next(access))
  @template.trial.reports(access = access)
  @template.trial.events(model)
  <section class="card">
    <h2>Signatures<small>${Signatures.summary(access.status())}</small></h2>
    @if(!signatures.isEmpty())
      @template.part.table(signatures)
    @endif
  </section>
  <section class="card">
    <h2>Interim analyses<small>Locking one fixes the data and the advice at a cut-off date, so that later reports cannot change it.</small></h2>
    @if(access.status().interims().isEmpty())
      <p class="empty">None is locked.</p>
    @else
      @template.part.table(DecisionHistory.interims(access.status(), interim -> Link.query(home, "atVersion", interim.atVersion(), "asOf", interim.asOf())))
    @endif
  </section>
`)
