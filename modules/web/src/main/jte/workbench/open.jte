@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import org.titrate.web.workbench.DesignDraft
@param Frame frame
@param DesignDraft draft
@param Boolean amends
@param Boolean valid
@param String obstacle = null
@param Form form = null
@template.workbench.frame(frame = frame, draft = draft, content = @`
  <div class="pair lopsided">
    <section class="card">
      @if(amends)
        <h2>Amend the trial ${draft.trial()}</h2>
        <p>A trial with this id exists, so this draft would replace its whole protocol from now on. You will see what changes, and give a reason, before anything is recorded. To open a new trial instead, change the trial id under Design.</p>
      @else
        <h2>Open the trial ${draft.trial()}</h2>
        <p>Sites can enrol patients once the trial is open. Check the sites and the labels of the dose levels first. You will read the design and its warnings once more before anything is recorded.</p>
      @endif
      @if(form == null)<p class="notice warn">${obstacle}</p>@else@template.part.form(frame = frame, form = form)@endif
    </section>
    @if(valid)
      <section class="card">
        <h2>Download the draft<small>The report of a simulation is under Results.</small></h2>
        <div class="actions">
          <a class="button" href="${draft.address()}/files/protocol.json">protocol.json</a>
          @if(!draft.scenarios().isEmpty())<a class="button" href="${draft.address()}/files/scenarios.json">scenarios.json</a>@endif
        </div>
      </section>
    @endif
  </div>
`)
