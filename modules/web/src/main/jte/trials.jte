@import org.titrate.report.words.Format
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import java.util.List
@import org.titrate.trial.command.Role
@import org.titrate.web.account.Grant
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@param Frame frame
@param List<TrialAccess> accesses
@param int total
@param String find
@param int rejected
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>Trials</h1>
    <div class="actions">
      @if(total > 10 || !find.isEmpty())
        <form class="filter inline" method="get" action="/"><label>Find <input type="search" name="find" value="${find}"></label><button>Find</button></form>
      @endif
      @if(frame.user().holdsAnywhere(Role.STATISTICIAN))<a class="button primary" href="/open-trial">Open a trial</a>@endif
    </div>
  </div>
  @if(rejected > 0)
    <p class="notice warn"><a href="/rejected">${Format.count(rejected, "rejected record")}</a> to deal with. Any of them may be a report of a toxicity.</p>
  @endif
  <section class="card">
    @if(accesses.isEmpty() && !find.isEmpty())
      <p class="empty">No trial matches.</p>
    @elseif(accesses.isEmpty() && frame.user().administersAll())
      <p class="empty">No trial yet. A statistician opens one from a protocol file: <a href="/users">add a user, or grant yourself that role</a>.</p>
    @elseif(accesses.isEmpty())
      <p class="empty">No trial is open to you yet. An administrator grants roles.</p>
      @for(Grant grant : frame.user().grants())
        <p class="empty">Your role “${grant.inWords()}” matches no open trial yet.</p>
      @endfor
    @else
      <table class="rows middle">
        <thead><tr><th scope="col">Trial</th><th scope="col">State</th><th scope="col">Your role</th><th scope="col" class="number">Events</th></tr></thead>
        <tbody>
        @for(TrialAccess trialAccess : accesses)
          <tr>
            <th scope="row"><a href="${Link.trial(trialAccess.trial())}">${trialAccess.summary().title()}</a><small>${trialAccess.trial()}</small></th>
            <td data-label="State">
              <span class="tag ${trialAccess.summary().state()}">${trialAccess.summary().state()}</span>
              @if(trialAccess.summary().unreadReports() > 0)<span class="tag warn">${Format.count(trialAccess.summary().unreadReports(), "unread report")}</span>@endif
            </td>
            <td data-label="Your role">${trialAccess.capacity()}</td>
            <td data-label="Events" class="number">${trialAccess.summary().version()}</td>
          </tr>
        @endfor
        </tbody>
      </table>
      @if(total > accesses.size())<p class="muted">The first ${accesses.size()} of ${total}. Use Find for the rest.</p>@endif
    @endif
  </section>
`)
