@import gg.jte.Content
@import org.titrate.report.page.ReportTemplates
@param String kind
@param String title
@param Content body
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${ReportTemplates.CONTENT_SECURITY_POLICY}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${kind}: ${title}</title>
  <style>$unsafe{ReportTemplates.STYLE}</style>
</head>
<body>
<main>
${body}
</main>
</body>
</html>
