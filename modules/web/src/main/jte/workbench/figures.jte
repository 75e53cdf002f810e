@import java.util.List
@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import org.titrate.web.workbench.SimulationJob
@param Frame frame
@param String home
@param SimulationJob job
@param SimulationJob.Output output
!{var study = output.simulationPage();}
!{var tuned = output.calibrationPage();}
!{List<String> warnings = tuned == null ? study.dangers() : tuned.losses();}
<section class="card prose" id="summary">
  <div class="heading">
    <h2>${job.title()} results<small>${study.facts().get("Simulated")}. All patients are simulated.</small></h2>
    <div class="actions">
      <a class="button" href="${home}/results/report.html?view=true">Read the full report</a>
      <a class="button" href="#files">Download</a>
      @if(tuned == null)
        <a class="button primary" href="${home}/open">Go on to open it</a>
      @else
        @template.part.button(frame = frame, form = Form.of(home + "/keep-calibrated", "Keep as a new draft"))
      @endif
    </div>
  </div>
  @if(!warnings.isEmpty())
    <div class="findings">
      <b>${tuned == null ? "Warnings" : tuned.warning().orElse("Warnings")}</b>
      <ul>@for(String warning : warnings)<li>${warning}</li>@endfor</ul>
    </div>
  @endif
  @for(String finding : tuned == null ? study.findings() : tuned.findings())<p>${finding}</p>@endfor
  @for(String note : job.notes())<p class="muted">${note}</p>@endfor
  @for(String caveat : output.study().caveats())<p class="notice warn">${caveat.replace("--", "")}</p>@endfor
  @if(study.designs().size() > 1)@template.part.table(study.glance())@endif
</section>
<section class="card">
  <h2>Operating characteristics<small>How the design behaves over many trials. Monte Carlo standard errors are in brackets. “None selected” counts trials that end with no dose. A leap is giving an untried dose above one on which most patients had a DLT.@if(study.ceiling()) “Complete information” knows every patient's outcomes on every dose, and shows how hard a scenario is.@endif</small></h2>
  @for(var table : study.tables())@template.part.table(table)@endfor
  @for(var table : study.differences())@template.part.table(table)@endfor
</section>
@for(var scenario : study.scenarios())
  <section class="card">
    <h2>Scenario ${scenario.name()}</h2>
    <div class="pair lopsided">@for(var chart : scenario.first())@template.workbench.chart(chart)@endfor</div>
    <div class="grid">@template.part.table(scenario.table())</div>
  </section>
@endfor
