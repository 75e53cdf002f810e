@import org.titrate.report.words.Format
@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import java.util.List
@import java.util.Map
@import org.titrate.intake.Receipt
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@param Frame frame
@param TrialAccess trialAccess
@param Receipt receipt
@param List<Receipt.Entry> rows
@param Form form
!{String patients = Link.trial(trialAccess.trial()) + "/patients";}
@template.part.frame(frame = frame, content = @`
  <h1>${frame.title()}<small>${receipt.file()} · SHA-256 ${receipt.sha256().substring(0, 12)}…</small></h1>
  @if(receipt.state() == Receipt.State.DRY_RUN)
    <p class="notice warn"><strong>Nothing is recorded yet.</strong> Read what each row would do, then hand the file in.</p>
  @elseif(receipt.state() == Receipt.State.WITHHELD)
    <p class="notice fault" role="alert"><strong>Nothing was recorded,</strong> because some rows are refused. Mend them and hand the file in again.</p>
  @else
    <p class="notice done" role="status"><strong>Recorded ${Format.count(receipt.recorded(), "outcome")}.</strong></p>
  @endif
  @for(String warning : receipt.warnings())<p class="notice warn">${warning}</p>@endfor
  <section class="card">
    <dl class="tally top-line">
      @for(Map.Entry<String, Integer> count : receipt.counts().entrySet())<div><dt>${count.getKey()}</dt><dd>${count.getValue()}</dd></div>@endfor
    </dl>
    <table class="rows">
      <thead><tr><th scope="col">Row</th><th scope="col">Patient</th><th scope="col">Result</th><th scope="col">Detail</th></tr></thead>
      <tbody>
      @for(Receipt.Entry row : rows)
        <tr>
          <th scope="row">Row ${row.row()}</th>
          <td data-label="Patient">${row.patient()}</td>
          <td data-label="Result"><span class="tag ${row.status().label()}">${row.status().label()}</span></td>
          <td data-label="Detail">@for(Receipt.Finding finding : row.findings())<div>@if(finding.column() != null)<span class="muted">${finding.column()}:</span> @endif${finding.message()}</div>@endfor</td>
        </tr>
      @endfor
      </tbody>
    </table>
    @if(rows.size() < receipt.rows().size())<p class="muted">${rows.size()} of ${receipt.rows().size()} rows: the refused, changed and new ones come first.</p>@endif
  </section>
  @if(!receipt.vanished().isEmpty())
    <section class="card">
      <h2>On record, but not in this file<small>They stay on record. Correct any that is wrong.</small></h2>
      <ul class="plain">
        @for(Receipt.Vanished gone : receipt.vanished())<li>Patient ${gone.patient()}: ${gone.endpoint().inWords(gone.value())}</li>@endfor
      </ul>
    </section>
  @endif
  @if(form != null)
    <section class="card">@template.part.form(frame = frame, form = form, cancel = patients)</section>
  @else
    <div class="actions"><a class="button primary" href="${patients}">Back to the patients</a></div>
  @endif
`)
