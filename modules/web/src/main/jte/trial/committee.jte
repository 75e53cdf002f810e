@import java.util.List
@import org.titrate.trial.protocol.Protocol
@import org.titrate.trial.view.DecisionSummary
@import org.titrate.trial.view.Status
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@import org.titrate.web.view.*
@param Frame frame
@param TrialAccess trialAccess
@param TrialPageModel model
@param List<SignatureView> signatures
!{Protocol protocol = trialAccess.status().protocolInForce();}
!{String home = Link.trial(trialAccess.trial());}
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>Committee</h1>
    <div class="actions">
      @for(Link offer : AvailableActions.conduct(trialAccess))<a class="button" href="${offer.href()}">${offer.label()}</a>@endfor
      <a class="button" href="${home}/report">Meeting report</a>
    </div>
  </div>
  @template.trial.advice(model = model, offers = AvailableActions.next(trialAccess))
  @template.trial.reports(trialAccess = trialAccess)
  <section class="card">
    <h2>Signatures<small>${protocol.approvalRequired() ? "This protocol needs one before each cohort." : "This protocol does not require them."}</small></h2>
    @if(signatures.isEmpty())
      <p class="empty">None yet.</p>
    @else
      <table class="rows">
        <thead><tr><th scope="col">Who and when</th><th scope="col">Meaning</th><th scope="col">Bound to</th><th scope="col">State</th></tr></thead>
        <tbody>
        @for(SignatureView signature : signatures)
          <tr>
            <th scope="row">${signature.name()}<small>${signature.who()}</small><small>${signature.time()}</small></th>
            <td data-label="Meaning" class="typed">${signature.meaning()}</td>
            <td data-label="Bound to">${signature.what()}<small>Root <code>${signature.root()}</code></small></td>
            <td data-label="State" class="nowrap"><span class="tag ${signature.tone()}">${signature.fate()}</span></td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </section>
  <section class="card">
    <h2>Interim analyses</h2>
    @if(trialAccess.status().interims().isEmpty())
      <p class="empty">None is locked.</p>
    @else
      <table class="rows">
        <thead><tr><th scope="col">Name</th><th scope="col">Data cut</th><th scope="col">Result</th><th scope="col"><span class="unseen">Report</span></th></tr></thead>
        <tbody>
        @for(Status.Interim interim : trialAccess.status().interims())
          !{String cut = Link.query("", "atVersion", interim.atVersion(), "asOf", interim.asOf());}
          <tr>
            <th scope="row"><a href="${home}${cut}">${interim.name()}</a></th>
            <td data-label="Data cut">${PageWords.day(protocol, interim.asOf())}, as known at version ${interim.atVersion()}</td>
            <td data-label="Result">${DecisionSummary.inWords(interim.decision())}</td>
            <td class="number"><a href="${home}/report${cut}">Report<span class="unseen"> of ${interim.name()}</span></a></td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </section>
`)
