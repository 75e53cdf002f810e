@import java.util.List
@import java.util.Map
@import org.titrate.web.layout.Field
@import org.titrate.web.layout.Frame
@import org.titrate.web.workbench.DesignDraft
@import org.titrate.web.workbench.DesignPage
@import org.titrate.web.workbench.FormPart
@import org.titrate.web.workbench.PathwayStep
@param Frame frame
@param DesignDraft draft
@param List<FormPart> form
@param Map<String, String> errors
@param String pasted
@param DesignPage.Preview preview = null
@param PathwayStep pathways = null
@template.workbench.frame(frame = frame, draft = draft, content = @`
  @if(!errors.isEmpty())
    <section class="findings danger" role="alert">
      <b>Your answers are saved, but the design needs correcting</b>
      <ul>
        @for(var error : errors.entrySet())
          <li>@if(error.getKey().isEmpty())${error.getValue()}@else<a href="#field-${error.getKey()}">${error.getValue()}</a>@endif</li>
        @endfor
      </ul>
    </section>
  @else
    <p class="muted unprinted">On this page: <a href="#words">the design in words</a>, <a href="#warnings">warnings (${preview.warnings().size()})</a>, <a href="#pathways">pathways</a>@if(!preview.tables().tables().isEmpty()), <a href="#tables">decision tables</a>@endif.</p>
  @endif
  <div class="pair lopsided workbench">
    <form id="design" class="stack" method="post" action="${draft.address()}" novalidate data-draft>
      <input type="hidden" name="csrf" value="${frame.csrf()}">
      <input type="hidden" name="design.kind" value="${draft.kind().kind()}">
      <section class="card">
        @template.part.field(field = Field.of(Field.Kind.TEXT, "note", "Note on this draft").hinted("To tell it from your other drafts. It is no part of the protocol.").optional().answered(draft.note()))
      </section>
      @for(FormPart section : form)
        <section class="card">
          <h2>${section.title()}@if(!section.help().isEmpty())<small>${section.help()}</small>@endif</h2>
          @template.workbench.fields(group = section, errors = errors)
        </section>
      @endfor
      <details class="card" open="${!pasted.isEmpty()}">
        <summary>Paste a protocol file instead</summary>
        @template.workbench.paste(label = "Protocol", help = "In YAML or JSON. When you save, it replaces every answer above.", text = pasted)
      </details>
      <div class="actions save">
        <button class="primary">Save and check</button>
        <button name="action" value="next">Save and go on</button>
      </div>
    </form>
    <div class="stack">
      @if(preview == null)
        <section class="card"><p class="empty">The design in words, its warnings, pathways and decision tables appear here once the form has no errors.</p></section>
      @else
        @template.workbench.preview(draft = draft, preview = preview, pathways = pathways)
      @endif
    </div>
  </div>
`)
