@import java.util.List
@import org.titrate.trial.protocol.Protocol
@import org.titrate.web.layout.Frame
@import org.titrate.web.workbench.DesignDraft
@import org.titrate.web.workbench.ScenarioGrid
@param Frame frame
@param DesignDraft draft
@param Double bound
@param String pasted
@param Protocol protocol = null
@param List<ScenarioGrid.Entry> entries = null
@template.workbench.frame(frame = frame, draft = draft, content = @`
  @if(protocol == null)
    <p class="notice warn">Scenarios need the dose levels. <a href="${draft.address()}">Correct the design</a> first; your scenarios are kept.</p>
    @if(!pasted.isEmpty())<pre>${pasted}</pre>@endif
  @else
    !{List<String> regimens = protocol.regimenIds().stream().map(protocol::named).toList();}
    !{boolean mtd = !protocol.trialDesign().usesEfficacy();}
    @if(entries.stream().anyMatch(entry -> !entry.error().isEmpty()))
      <section class="findings danger" role="alert">
        <b>Your scenarios are saved, but need correcting</b>
        <ul>@for(int s = 0; s < entries.size(); s++)@if(!entries.get(s).error().isEmpty())<li><a href="#s${s}-error">Scenario ${s + 1}. ${entries.get(s).error()}</a></li>@endif@endfor</ul>
      </section>
    @endif
    <p>A scenario is one possible truth about the drug: the true rate of dose-limiting toxicity (DLT), and of response, on each dose level. Write a rate as 0.25 or 25%.
      @if(!protocol.trialDesign().usesResponses())This design needs no response rates, unless you compare it with one that does.@endif
      @if(mtd)If no scenario names its maximum tolerated dose (MTD), the dose nearest the target is taken.@else The optimal dose is the one that the design should find.@endif
      Tick as correct every dose that would be a right answer.</p>
    <form class="stack printable" method="post" action="${draft.address()}/scenarios" novalidate data-draft>
      <input type="hidden" name="csrf" value="${frame.csrf()}">
      <%-- Enter presses a form's first button, which must not be one that removes a scenario. --%>
      <button hidden>Save</button>
      <div class="actions">
        <button name="action" value="examples">Add examples</button>
        <span class="muted">Made-up scenarios to start from. You can also <a href="#pasted">paste from a spreadsheet</a>.</span>
      </div>
      @for(int s = 0; s < entries.size(); s++)
        @template.workbench.scenario(entry = entries.get(s), index = s, regimens = regimens, mtd = mtd, bound = bound)
      @endfor
      <section class="card unprinted">
        @template.workbench.paste(label = "Paste from a spreadsheet", help = "Copy the cells with their headings: scenario, toxicity1, toxicity2 and so on, then any of efficacy1, efficacy2 and so on, optimal and correct. A scenario file in CSV, YAML or JSON will do too. They are added to the grid when you save.", text = pasted)
      </section>
      <div class="actions save">
        <button class="primary">Save and draw</button>
        <button name="action" value="next">Save and go on</button>
      </div>
    </form>
  @endif
`)
