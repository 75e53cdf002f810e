@import java.util.List
@import org.titrate.trial.command.Role
@import org.titrate.trial.rules.Hold
@import org.titrate.trial.rules.HoldDetail
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.Link
@param TrialAccess access
!{List<HoldDetail> open = access.status().holdDetails().stream().filter(hold -> hold.report() != null).limit(100).toList();}
!{String forms = Link.trial(access.trial()) + "/forms/";}
@if(!open.isEmpty())
  <section class="card">
    <h2>Reports that hold enrolment<small>Each may be a DLT that the design has not counted.</small></h2>
    @for(HoldDetail hold : open)
      !{boolean own = hold.site() != null && access.sites().contains(hold.site());}
      <div class="heading notice fault">
        <p><strong>${hold.hold() == Hold.DISPUTE ? "Disputed" : "Not recorded"}: ${hold.patient() == null ? "a file or message" : "patient " + hold.patient()}, from ${hold.site() == null ? "the centre" : hold.site()}</strong><small>${hold.message()}</small></p>
        <div class="actions">
          @if(hold.hold() != Hold.DISPUTE)<a class="button" href="/rejected">Read it</a>@endif
          @if(own && hold.hold() != Hold.DISPUTE && access.status().patients().stream().anyMatch(one -> one.id().equals(hold.patient()) && one.site().equals(hold.site())))
            <a class="button primary" href="${Link.query(Link.trial(access.trial()) + "/patient", "id", hold.patient())}">Report it again</a>
          @endif
          @if(own && hold.hold() == Hold.DISPUTE)<a class="button primary" href="${Link.query(forms + "correct", "patient", hold.patient())}">Correct the outcome</a>@endif
          @if(own || access.holds(Role.COMMITTEE))<a class="button" href="${Link.query(forms + "dismiss", "report", hold.report())}">Dismiss</a>@endif
        </div>
      </div>
    @endfor
  </section>
@endif
