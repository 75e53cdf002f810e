@import org.titrate.intake.receipt.Receipt
@import org.titrate.report.receipt.ReceiptView
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@param Frame frame
@param TrialAccess trialAccess
@param ReceiptView view
@param Form form
!{String patients = Link.trial(trialAccess.trial()) + "/patients"; Receipt receipt = view.receipt();}
@template.part.frame(frame = frame, content = @`
  <h1>${frame.title()}<small>${receipt.file()} · SHA-256 ${receipt.sha256().substring(0, 12)}…</small></h1>
  @if(receipt.state() == Receipt.State.DRY_RUN)
    <p class="notice warn"><strong>Nothing is recorded yet.</strong> Read what each row would do, then record the rows.</p>
  @elseif(receipt.state() == Receipt.State.WITHHELD)
    <p class="notice fault" role="alert"><strong>${view.result()}</strong> Correct the refused rows and upload the file again.</p>
  @else
    <p class="notice done" role="status"><strong>${view.result()}</strong></p>
  @endif
  @for(String warning : receipt.warnings())<p class="notice warn">${warning}</p>@endfor
  <section class="card">
    <p>${view.tally()}</p>
    @for(var table : view.tables())@template.part.table(table.first(500))@endfor
  </section>
  @if(form != null)
    <section class="card">@template.part.form(frame = frame, form = form, cancel = patients)</section>
  @else
    <div class="actions"><a class="button primary" href="${patients}">Back to the patients</a></div>
  @endif
`)
