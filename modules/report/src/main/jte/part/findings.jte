@import java.util.List
@import org.titrate.report.status.SafetyFindings
@param String heading
@param List<SafetyFindings.Finding> findings
@param String look
@if(!findings.isEmpty())
  <div class="findings ${look}">
    <b>${heading}</b>
    <ul>
      @for(var finding : findings)<li><span class="${finding.critical() ? "tag critical" : "finding"}">${finding.name()}</span> ${finding.text()}</li>@endfor
    </ul>
  </div>
@endif
