@import org.titrate.report.words.Format
@import org.titrate.web.view.RegimenRow.Estimate
@param Estimate estimate
@param String endpoint
<div class="estimate">
  <span class="${estimate.known() == 0 ? "muted" : null}">${estimate.counts()}</span>
  <span><strong>${Format.percent(estimate.value())}</strong><small>${estimate.range()}</small></span>
  <svg class="range ${endpoint}" aria-hidden="true">
    <line x1="0" x2="100%" y1="8" y2="8" stroke="#c9d1d8"/>
    <line x1="0" x2="0" y1="4" y2="12" stroke="#c9d1d8"/>
    <line x1="100%" x2="100%" y1="4" y2="12" stroke="#c9d1d8"/>
    <line x1="${Estimate.place(estimate.interval().lower())}" x2="${Estimate.place(estimate.interval().upper())}" y1="8" y2="8" stroke="currentColor" stroke-opacity="0.35" stroke-width="6" stroke-linecap="round"/>
    <circle cx="${Estimate.place(estimate.value())}" cy="8" r="4.5" fill="currentColor" stroke="#fff"/>
  </svg>
</div>
