@import org.titrate.report.simulation.SimulationReport
@param SimulationReport.Page page
@template.part.page(kind = "Simulation report", title = page.title(), body = @`
<header>
  <p class="kind">Simulation report</p>
  <h1>${page.title()}</h1>
  @template.part.facts(facts = page.facts())
</header>
<nav aria-label="Contents">
  <a href="#summary">Summary</a>
  @if(!page.differences().isEmpty())<a href="#differences">Paired differences</a>@endif
  <a href="#design">Design</a>
  <a href="#method">Method</a>
  <a href="#scenarios">Scenarios</a>
</nav>

<h2 id="summary">Summary</h2>
@if(!page.dangers().isEmpty())
  <div class="warning">
    <b>Warnings</b>
    @template.part.list(page.dangers())
  </div>
@endif
<div class="verdict">
  @for(var finding : page.findings())
    <p>${finding}</p>
  @endfor
</div>
@if(!page.leftOut().isEmpty())<p class="warning">${page.leftOut()}</p>@endif
@if(page.designs().size() > 1)
  @template.part.table(page.glance())
@endif
@template.part.figures(page.charts())
@for(var table : page.tables())
  @template.part.table(table)
@endfor
<p class="note">Monte Carlo standard errors are in brackets, and lines through the dots are 95% intervals.</p>

@if(!page.differences().isEmpty())
  <h2 id="differences">Paired differences</h2>
  <p>Every design met the same virtual patients, so each error below comes from the differences trial by trial.</p>
  @template.part.figures(page.differenceCharts())
  @for(var table : page.differences())
    @template.part.table(table)
  @endfor
@endif

<h2 id="design">${page.designs().size() > 1 ? "The designs" : "The design"}</h2>
@for(var design : page.designs())
  @template.part.design(design)
@endfor

<h2 id="method">Method</h2>
@template.part.list(page.assumptions())
<dl class="facts">
  @if(page.mtd())
    <div><dt>MTD, correct</dt><dd>The true maximum tolerated dose, and any doses that would also be a right answer. If no scenario names one, the MTD is the dose nearest the target.</dd></div>
  @else
    <div><dt>Optimal, correct</dt><dd>The best regimen, or optimal biological dose (OBD), and those that would be a right answer, as the scenario names them.</dd></div>
  @endif
  <div><dt>None selected</dt><dd>Trials that stopped early, and those that treated everybody and found nothing to select.</dd></div>
  <div><dt>Too toxic</dt><dd>A dose whose true rate of dose-limiting toxicity (DLT) is above the bound.</dd></div>
  <div><dt>Leap</dt><dd>Giving an untried dose above one on which more than half the patients have had a DLT.</dd></div>
  @if(page.efficacy())
    <div><dt>Responses</dt><dd>Patients who would respond, those with a DLT too. Observed responses are the ones that the design sees.</dd></div>
  @endif
  @if(page.ceiling())
    <div><dt>Complete information</dt><dd>A selection made knowing every virtual patient's outcomes on every regimen. It shows how hard a scenario is at this sample size. A design whose prior leans to the truth can still beat it.</dd></div>
  @endif
</dl>

<h2 id="scenarios" class="overleaf">Scenario by scenario</h2>
@for(var scenario : page.scenarios())
  <section class="scenario">
    <h3>Scenario ${scenario.name()}</h3>
    @template.part.figures(scenario.first())
    @template.part.table(scenario.table())
    @for(var note : scenario.notes())
      <p class="note">${note}</p>
    @endfor
    @template.part.figures(charts = scenario.then(), look = "packed")
  </section>
@endfor
<footer>All patients in this report are simulated. Titrate ${page.version()} gives these same figures again from the same protocols, scenarios, options and seed.</footer>
`)
