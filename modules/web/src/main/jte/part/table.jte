@import org.titrate.report.page.ReportTemplates
@import org.titrate.report.table.Table
@param Table table
<%-- The markup is the report module's, which escapes every cell. --%>
$unsafe{ReportTemplates.table(table)}
