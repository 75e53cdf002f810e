package org.titrate.audit.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.tree.Hash;
import org.titrate.formats.json.Json;
import org.titrate.trial.event.Event;

/**
 * The page {@code trail.html}: every field of every event, for someone with only a browser.
 *
 * <p>The verifier makes the page again and compares bytes, so what this writes is part of format 1
 * and can never change for a revision that has been released. For that reason it reads the stored
 * JSON and borrows no other wording.
 */
final class TrailPage {
  static final String ROW_START = "<tr data-leaf=\"";

  private static final int BATCH = 256;
  private static final List<String> FLAGGED =
      List.of(
          "OutcomeCorrected",
          "EnrolmentVoided",
          "ToxicityDisputed",
          "ReportDismissed",
          "ProtocolAmended",
          "TextRedacted");
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body{font:15px/1.45 system-ui,sans-serif;color:#1b2430;background:#fff;max-width:80rem;margin:2rem auto;padding:0 1rem}
      table{border-collapse:collapse;width:100%}
      th,td{text-align:left;vertical-align:top;padding:.5rem .6rem;border-top:1px solid #d3d8df}
      td:last-child{overflow-wrap:anywhere}
      td table{font-size:12px;margin:.3rem 0;width:auto}
      td th,td td,td td:last-child{padding:.1rem .35rem;overflow-wrap:normal}
      th,i,small{color:#525d6b;font-weight:400;font-style:normal}
      small{display:block;font-size:11px;margin-top:.2rem}
      time{white-space:nowrap}
      span{display:inline-block;margin-right:.9em}
      div{margin:.2rem 0;padding-left:.6rem;border-left:2px solid #d3d8df}
      blockquote{margin:.3rem 0;padding:.2rem .7rem;background:#eef1f5;white-space:pre-wrap}
      div>b{margin-right:.6em}
      code{overflow-wrap:anywhere}
      .flag{background:#fff6df}
      @page{size:landscape}
      @media print{body{font-size:10px;margin:0}td table{font-size:8px}small{font-size:7px}tr{break-inside:avoid}}
      </style>
      """;

  private record Slot(long version, String field) {}

  private final Map<Slot, String> texts = new HashMap<>();

  private TrailPage(Bundle bundle) {
    for (byte[] line : bundle.texts()) {
      JsonNode text = Json.parse(line, Event.MAX_BYTES);
      texts.put(
          new Slot(text.path("version").asLong(), text.path("field").asText()),
          text.path("text").asText());
    }
  }

  static void write(Bundle bundle, OutputStream out) throws IOException {
    TrailPage trail = new TrailPage(bundle);
    List<byte[]> events = bundle.events();
    out.write(
        heading(Json.parse(events.get(0), Event.MAX_BYTES), Checkpoint.in(bundle.checkpoint())));
    for (int from = 0; from < events.size(); from += BATCH) {
      List<byte[]> batch = events.subList(from, Math.min(from + BATCH, events.size()));
      for (byte[] row : batch.parallelStream().map(trail::row).toList()) {
        out.write(row);
      }
    }
    out.write("</tbody></table>\n</body></html>\n".getBytes(UTF_8));
  }

  private static byte[] heading(JsonNode opening, Checkpoint checkpoint) {
    TrailMarkup page = new TrailMarkup();
    String trial = opening.path("trial").asText();
    page.tag(HEAD).tag("<title>Audit trail of ").text(trial).tag("</title></head><body>\n");
    page.tag("<h1>Audit trail of ").text(trial).tag("</h1>\n");
    if (opening.path("data").path("simulated").asBoolean()) {
      page.tag("<p class=\"flag\"><b>This trial and its patients are simulated.</b></p>\n");
    }
    page.tag("<p>Versions 1 to " + checkpoint.size() + ", with root hash <code>")
        .text(checkpoint.root().toString())
        .tag("</code>.</p>\n")
        .tag(
            """
            <p>Rely on this page only once <code>titrate verify</code> has passed the bundle and \
            shown that root. Shaded rows are overrides, corrections, disputes, dismissals, \
            amendments, redactions and entries made after closing. The design's figures are \
            rounded; <code>events.jsonl</code> has them in full.</p>
            <table><thead><tr><th>Version</th><th>Recorded (UTC), by</th><th>What</th></tr></thead><tbody>
            """);
    return page.bytes();
  }

  private byte[] row(byte[] line) {
    JsonNode event = Json.parse(line, Event.MAX_BYTES);
    TrailMarkup page = new TrailMarkup();
    long version = event.path("version").asLong();
    String type = event.path("type").asText();
    JsonNode data = event.path("data");
    boolean flagged =
        FLAGGED.contains(type)
            || data.has("override")
            || data.has("afterClose")
            || (event.path("revision").asInt() > 1 && isSafetyNews(type, data))
            || (type.equals("DosingRecorded") && data.path("texts").has("reason"));
    page.tag(
        ROW_START
            + Hash.leaf(line)
            + "\" id=\"v"
            + version
            + (flagged ? "\" class=\"flag\">" : "\">"));
    page.tag("<td>" + version + "</td><td><time>");
    page.text(event.path("recordedAt").asText().replace("T", " ").replace("Z", ""));
    page.tag("</time><br>");
    actor(page, event.path("actor"));
    page.tag("</td><td><b>").name(type).tag("</b><br>");
    page.fields(data, List.of("texts"));
    data.path("texts").fieldNames().forEachRemaining(field -> freeText(page, version, field));
    page.tag("<small>command ").text(event.path("commandId").asText());
    page.tag(", digest ").text(event.path("commandDigest").asText()).tag("</small></td></tr>\n");
    return page.bytes();
  }

  private static boolean isSafetyNews(String type, JsonNode data) {
    return data.path("grade").asInt() == 5
        || data.has("barsLifted")
        || List.of("SafetyReviewed", "DecisionDeclined", "EnrolmentCorrected").contains(type);
  }

  private static void actor(TrailMarkup page, JsonNode actor) {
    page.text(actor.path("id").asText()).tag("<br><i>role ").text(actor.path("role").asText());
    if (actor.has("site")) {
      page.tag(", at ").text(actor.path("site").asText());
    }
    page.tag("</i>");
  }

  private void freeText(TrailMarkup page, long version, String field) {
    String text = texts.get(new Slot(version, field));
    page.tag("<blockquote><i>").name(field).tag("</i> ");
    if (text == null) {
      page.tag("<b>[redacted]</b>");
    } else {
      page.text(text);
    }
    page.tag("</blockquote>");
  }
}
