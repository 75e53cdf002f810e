@import org.titrate.report.simulation.CalibrationReport
@param CalibrationReport.Page page
@template.part.page(kind = "Calibration report", title = page.title(), body = @`
<header>
  <p class="kind">Calibration report</p>
  <h1>${page.title()}</h1>
  @template.part.facts(facts = page.facts())
</header>
@if(page.warning().isPresent())
  <div class="warning">
    <b>${page.warning().get()}</b>
    @template.part.list(page.losses())
  </div>
@endif
<div class="verdict">
  @for(var finding : page.findings())
    <p>${finding}</p>
  @endfor
</div>

@if(!page.priors().rows().isEmpty())
  <h2>The priors</h2>
  <p>A linear prior has a guess for the first regimen and a step to each next one. Its score is the geometric mean of optimal selection over the scenarios. The best score of a search is partly luck, so quote the fresh run's figure instead.</p>
  @template.part.table(page.priors())
@endif

@for(var grid : page.grids())
  <h2>${grid.heading()}</h2>
  <p>Each row was simulated in every scenario. Its score is the mean of two figures: correct selection over the scenarios that have a right answer, and stopping over those that have none.</p>
  @template.part.figures(grid.maps())
  @template.part.table(grid.constants())
@endfor

<h2>The fresh run</h2>
<p>Both designs met the same virtual patients, none of whom the search had seen. Monte Carlo standard errors are in brackets.</p>
@template.part.figures(page.charts())
@for(var table : page.tables())
  @template.part.table(table)
@endfor

<h2>The calibrated design</h2>
@template.part.design(page.design())

<h2>Method</h2>
@template.part.list(page.assumptions())
<footer>All patients in this report are simulated. Titrate ${page.version()} gives these same figures again from the same protocol, scenarios, options and seed.</footer>
`)
