@import org.titrate.report.table.Cell
@param Cell cell
@if(cell.link() != null)<a href="${cell.link()}">${cell.text()}</a>@elseif(cell.tone().style() != null)<span class="${cell.tone().style()}">${cell.text()}</span>@else${cell.text()}@endif@for(String line : cell.aside().lines().toList()) <small>${line}</small>@endfor
@if(cell.range() != null)
  !{Cell.Range range = cell.range();}
  <svg class="range${range.harmful() ? " toxicity" : ""}" aria-hidden="true">
    <line x1="0" x2="100%" y1="8" y2="8" stroke="#c9d1d8"/>
    <line x1="${(float) (100 * range.lower())}%" x2="${(float) (100 * range.upper())}%" y1="8" y2="8" stroke="currentColor" stroke-opacity="0.35" stroke-width="6" stroke-linecap="round"/>
    <circle cx="${(float) (100 * range.value())}%" cy="8" r="4.5" fill="currentColor" stroke="#fff"/>
  </svg>
@endif
