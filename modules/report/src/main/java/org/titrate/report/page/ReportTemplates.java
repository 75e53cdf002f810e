package org.titrate.report.page;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Base64;
import java.util.Map;
import org.titrate.formats.text.Resources;
import org.titrate.formats.text.Sha256;
import org.titrate.report.table.Table;

/** Fills in the report templates, which are compiled with the build and escape all text. */
public final class ReportTemplates {
  /**
   * The one style sheet, which each report carries inside it, with the line ends that a browser
   * hashes.
   */
  public static final String STYLE =
      Resources.text(ReportTemplates.class, "report.css").replace("\r", "");

  /** Allows a report's own style sheet and nothing else. A server can send it as a header. */
  public static final String CONTENT_SECURITY_POLICY =
      "default-src 'none'; style-src 'sha256-"
          + Base64.getEncoder().encodeToString(Sha256.of(STYLE))
          + "'; base-uri 'none'";

  private static final TemplateEngine TEMPLATES =
      TemplateEngine.createPrecompiled(
          null,
          ContentType.Html,
          ReportTemplates.class.getClassLoader(),
          "org.titrate.report.templates");

  private ReportTemplates() {}

  public static String render(String template, Object model) {
    StringOutput page = new StringOutput();
    TEMPLATES.render(template + ".jte", model, page);
    return page.toString();
  }

  /** A table as HTML, for a report or a served page. */
  public static String table(Table table) {
    return render("part/table", table);
  }

  /** A fragment of a report, for a served page to show too. */
  public static String part(String template, Map<String, Object> parameters) {
    StringOutput html = new StringOutput();
    TEMPLATES.render("part/" + template + ".jte", parameters, html);
    return html.toString();
  }
}
