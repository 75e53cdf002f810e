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
    <b>Warnings to settle before the trial opens</b>
    @template.part.list(design.warnings())
    <p class="note">In a history such as 1NNT, a number is a regimen's position, and a letter a patient: N neither outcome, E response, T DLT.</p>
  </div>
@endif
