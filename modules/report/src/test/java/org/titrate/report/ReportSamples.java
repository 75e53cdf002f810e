package org.titrate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Checks what every report must be, and leaves it in {@code target/samples} to be looked at. */
final class ReportSamples {
  private ReportSamples() {}

  static Document keep(String name, String html) {
    try {
      Files.writeString(file(name), html);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Document page = Jsoup.parse(html);
    assertThat(page.select("script, img, link, iframe, [src], [style], [onerror]")).isEmpty();
    assertThat(page.select("[href]").eachAttr("href"))
        .allSatisfy(link -> assertThat(page.select(link)).hasSize(1));
    assertThat(page.select("svg:not([aria-hidden])"))
        .allMatch(svg -> !svg.attr("aria-label").isBlank());
    assertThat(page.text()).doesNotContain("NaN", "Infinity", "null");
    return page;
  }

  static Path file(String name) throws IOException {
    return Files.createDirectories(Path.of("target/samples")).resolve(name + ".html");
  }

  static List<List<String>> rows(Element table) {
    return table.select("tbody tr").stream()
        .map(row -> row.children().stream().map(Element::text).toList())
        .toList();
  }

  static List<List<String>> rows(Document page, String caption) {
    return rows(page.selectFirst("table:has(caption:contains(" + caption + "))"));
  }
}
