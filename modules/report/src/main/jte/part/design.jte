@import org.titrate.report.simulation.DesignSection
@param DesignSection design
<h3>${design.heading()}</h3>
<div class="beside">
  @if(design.contour() != null)
    @template.part.figure(chart = design.contour())
  @endif
  @template.part.list(design.words())
</div>
@if(!design.warnings().isEmpty())
  <div class="warning">
    <b>Decisions for the committee to see before the trial opens</b>
    @template.part.list(design.warnings())
    <p class="note">A number is a regimen's position, and a letter a patient: N neither outcome, E response, T toxicity.</p>
  </div>
@endif
