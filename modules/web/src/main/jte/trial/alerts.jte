@import java.util.Map
@import org.titrate.report.page.ReportTemplates
@import org.titrate.report.status.SafetyFindings
@import org.titrate.trial.view.Status
@param Status status
@for(String warning : status.warnings())<p class="notice warn">${warning}</p>@endfor
$unsafe{ReportTemplates.part("findings", Map.of("heading", SafetyFindings.ALERT_HEADING, "findings", new SafetyFindings(status).alerts(), "look", "alerts"))}
