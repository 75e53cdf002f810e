@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@param Frame frame
@param TrialAccess trialAccess
@param Form form
!{String home = Link.trial(trialAccess.trial());}
@template.part.frame(frame = frame, slim = true, content = @`
  <section class="card">
    <h1>${frame.title()}</h1>
    <p>Upload the whole table each time: unchanged rows do nothing, and a blank cell means not yet known. You will see what each row does before anything is recorded.</p>
    <p>Unless you choose a mapping, the columns must have the template's headings, such as <code>patient</code>, <code>toxicity</code> and <code>toxicity_date</code>.@if(trialAccess.status().protocolInForce().reviewRequired()) A file that cannot be read holds enrolment until it is dismissed, because it may report a DLT.@endif</p>
    @for(String site : trialAccess.sites())
      <p>A template with the patients of ${site} filled in: <a href="${Link.query(home + "/template.xlsx", "site", site)}">Excel</a> or <a href="${Link.query(home + "/template.csv", "site", site)}">CSV</a>.</p>
    @endfor
    @template.part.form(frame = frame, form = form, cancel = home + "/patients")
  </section>
`)
