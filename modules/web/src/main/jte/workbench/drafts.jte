@import java.util.List
@import org.titrate.design.api.DesignKind
@import org.titrate.design.api.DesignKinds
@import org.titrate.report.table.Table
@import org.titrate.trial.protocol.ProtocolDesign
@import org.titrate.web.layout.Field
@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@param Frame frame
@param Table drafts
@param String kind
@param List<Field> fields
@param String pasted
@param Form amend
@template.part.frame(frame = frame, content = @`
  <h1>Design workbench<small>Choose a design, see what it would do, simulate it, and open it as a trial.</small></h1>
  @if(!drafts.isEmpty())
    <section class="card">
      <h2>Your drafts</h2>
      @template.part.table(drafts)
    </section>
  @endif
  <div class="pair lopsided unprinted">
    <section class="card">
      <h2>Start from a design<small>It comes with usual settings, safeguards and safety review, all of which you can change.</small></h2>
      <form class="form" method="post" action="/workbench">
        <input type="hidden" name="csrf" value="${frame.csrf()}">
        <div class="fields">@for(Field field : fields)@template.part.field(field = field)@endfor</div>
        <fieldset class="field" aria-describedby="kind-hint">
          <legend>Design</legend>
          <small id="kind-hint">A DLT is a dose-limiting toxicity. The MTD, or maximum tolerated dose, is the dose whose DLT rate is nearest a target.</small>
          @for(DesignKind one : DesignKinds.all().stream().sorted(java.util.Comparator.comparing(each -> !each.live())).toList())
            <label class="choice">
              <input type="radio" name="kind" value="${one.kind()}" required checked="${one.kind().equals(kind)}">
              <span><strong>${one.title()}</strong>@if(!one.live()) <span class="tag">simulation only</span>@endif<small>${ProtocolDesign.schema(one).path("description").asText()}</small></span>
            </label>
          @endfor
        </fieldset>
        <div class="actions"><button class="primary">Start a draft</button></div>
      </form>
    </section>
    <div class="stack">
      <section class="card">
        <h2>Start from a file</h2>
        <form class="form" method="post" action="/workbench">
          <input type="hidden" name="csrf" value="${frame.csrf()}">
          @template.workbench.paste(label = "Protocol", help = "Paste the whole protocol, in YAML or JSON.", text = pasted, required = true)
          <div class="actions"><button class="primary">Read the protocol</button></div>
        </form>
      </section>
      @if(amend != null)
        <section class="card">
          <h2>Start from an open trial</h2>
          @template.part.form(frame = frame, form = amend)
        </section>
      @endif
    </div>
  </div>
`)
