package org.titrate.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import org.titrate.report.table.Table;

/** Fills in the report templates, which are compiled with the build and escape all text. */
public final class ReportTemplates {
  /** The one style sheet, which each report carries inside it. */
  public static final String STYLE = style();

  /** Allows a report's own style sheet and nothing else. A server can send it as a header. */
  public static final String CONTENT_SECURITY_POLICY =
      "default-src 'none'; style-src 'sha256-" + sha256(STYLE) + "'; base-uri 'none'";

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

  private static String style() {
    try (InputStream sheet = ReportTemplates.class.getResourceAsStream("report.css")) {
      // A browser hashes the sheet after it has made the line ends uniform.
      return new String(Objects.requireNonNull(sheet).readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
