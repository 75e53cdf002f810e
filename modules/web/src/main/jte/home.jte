@import java.util.List
@import org.titrate.report.table.Table
@import org.titrate.trial.command.Role
@import org.titrate.web.account.Grant
@import org.titrate.web.home.OpenItem
@import org.titrate.web.layout.Frame
@param Frame frame
@param List<OpenItem> needs
@param int allNeeds
@param Table trials
@param int total
@param String find
@template.part.frame(frame = frame, content = @`
<h1>Needs you<small>Across all your trials, the most urgent first.</small></h1>
<section class="card" id="needs">
  @if(needs.isEmpty())
    <p class="empty">Nothing needs you just now.</p>
  @else
    <ol class="needs">
      @for(OpenItem item : needs)
        <li>
          <span class="${item.urgency().tone.style()}">${item.label()}</span>
          <p>@if(item.trial() != null)<strong>${item.trial()}</strong> · @endif${item.text()}</p>
          <a class="button" href="${item.action().href()}">${item.action().label()}<span class="unseen">: ${item.label()} ${item.trial()}</span></a>
        </li>
      @endfor
    </ol>
    @if(allNeeds > needs.size())<p class="muted">These are the most urgent ${needs.size()} of ${allNeeds}.</p>@endif
  @endif
</section>
<section class="card" id="trials">
  <div class="heading">
    <h2>Trials</h2>
    <div class="actions">
      @if(total > 10 || !find.isEmpty())
        <form class="filter inline" method="get" action="/"><label>Find <input type="search" name="find" value="${find}"></label><button>Find</button></form>
      @endif
      @if(frame.user().holdsAnywhere(Role.STATISTICIAN))<a class="button" href="/open-trial">Open a trial</a><a class="button primary" href="/workbench">Design a trial</a>@endif
    </div>
  </div>
  @if(total > 0)
    @template.part.table(trials)
    @if(total > trials.rows().size())<p class="muted">The first ${trials.rows().size()} of ${total}. Use Find for the rest.</p>@endif
  @elseif(!find.isEmpty())
    <p class="empty">No trial matches.</p>
  @elseif(frame.user().administersAll())
    <p class="empty">No trial yet. A statistician opens one from a protocol file: <a href="/users">add a user, or grant yourself that role</a>.</p>
  @else
    <p class="empty">No trial is open to you yet. An administrator grants roles.</p>
    @for(Grant grant : frame.user().grants())
      <p class="empty">Your role “${grant.inWords()}” matches no open trial yet.</p>
    @endfor
  @endif
</section>
`)
