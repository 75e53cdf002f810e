@import java.util.List
@import org.titrate.design.api.DesignKinds
@import org.titrate.report.words.Format
@import org.titrate.web.layout.Field
@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import org.titrate.web.workbench.DesignDraft
@import org.titrate.web.workbench.SimulationLimits
@param Frame frame
@param DesignDraft draft
@param List<Field> main
@param List<Field> more
@param Field compare
@param Boolean calibrates
@template.workbench.frame(frame = frame, draft = draft, content = @`
  <div class="pair lopsided">
    <section class="card">
      <h2>Simulate<small>Runs the trial many times on virtual patients in each scenario, to show how often the design finds the right dose and how many patients it overdoses.</small></h2>
      <form class="form printable" method="post" action="${draft.address()}/simulate" novalidate data-draft>
        <input type="hidden" name="csrf" value="${frame.csrf()}">
        <div class="fields">@for(Field field : main)@template.part.field(field = field)@endfor</div>
        <details open="${more.stream().anyMatch(field -> !field.value().isEmpty())}">
          <summary>More about the virtual patients</summary>
          <div class="fields">@for(Field field : more)@template.part.field(field = field)@endfor</div>
        </details>
        @if(!compare.choices().isEmpty())@template.part.field(field = compare)@endif
        <div class="actions">
          <button class="primary">Simulate</button>
          @if(calibrates)<button name="action" value="calibrate">Calibrate</button>@endif
        </div>
        @if(calibrates)<small>Calibration searches for the priors and the safety and futility constants that do best in your scenarios, for this design alone. It leaves this draft as it is.</small>@endif
      </form>
    </section>
    <div class="stack">
      <section class="card unprinted">
        <h2>Try another design<small>Makes a new draft with these dose levels, patients, safeguards and scenarios, and any setting that both designs have. You can then simulate the two side by side.</small></h2>
        @template.part.form(frame = frame, form = Form.of("/workbench", "Copy the draft", Field.hidden("copy", draft.id()), Field.of(Field.Kind.MENU, "kind", "Design of the copy").among(DesignKinds.all().stream().map(kind -> new Field.Choice(kind.kind(), kind.title())).toList())))
      </section>
      <section class="card">
        <h2>Limits</h2>
        <p>This server also runs live trials, so it simulates one run at a time, for ${SimulationLimits.MAX_TIME.toMinutes()} minutes at most. A run may have ${SimulationLimits.MAX_DESIGNS} designs of up to ${SimulationLimits.MAX_PATIENTS} patients, ${SimulationLimits.MAX_SCENARIOS} scenarios, and ${Format.grouped(SimulationLimits.MAX_TRIALS)} trials in all.</p>
        <p>For more, download <a href="${draft.address()}/files/protocol.json">the protocol</a> and <a href="${draft.address()}/files/scenarios.json">the scenarios</a> and use <code>titrate simulate</code>.</p>
      </section>
    </div>
  </div>
`)
