package org.titrate.cli.audit;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.titrate.audit.verify.AuditFindings;
import org.titrate.audit.verify.CheckResult;
import org.titrate.audit.verify.Verification;
import org.titrate.report.table.TextPage;

/** The verifier's report, for people: the result first, then what it rests on. */
final class VerificationText {
  private final PrintWriter out;

  VerificationText(PrintWriter out) {
    this.out = out;
  }

  void print(Verification report) {
    String trial = "trial " + requireNonNullElse(report.trial(), "unknown");
    CheckResult failure = report.failure();
    if (failure == null) {
      say("VERIFIED: ", trial + ", versions 1 to " + report.version() + ".");
    } else {
      say("FAILED: ", trial + ". " + failure.message());
    }
    report.warnings().forEach(warning -> say("Warning: ", warning));
    out.println();
    for (CheckResult check : report.checks()) {
      String result =
          check.result() == CheckResult.Result.FAILED ? "FAILED" : check.result().label();
      say("  %-10s %-8s ".formatted(check.check().label(), result), check.message());
    }
    AuditFindings findings = report.findings();
    if (findings != null) {
      out.println();
      say("Root   ", report.root());
      say("Key    ", String.valueOf(report.key()));
      print(findings);
    }
  }

  private void print(AuditFindings found) {
    String outcome =
        found.state().equals("closed")
            ? "closed, recommending " + requireNonNullElse(found.recommendation(), "no regimen")
            : found.state();
    say(
        "Trial  ",
        "%s; %spatients: %s, cohorts: %s; last event recorded %s"
            .formatted(
                outcome,
                found.simulated() ? "SIMULATED " : "",
                found.patients(),
                found.cohorts(),
                found.lastRecordedAt()));
    out.println();
    heading("Open review items", found.openReviews());
    found
        .openReviews()
        .forEach(item -> say(lead(item.version()), item.kind().title() + ": " + item.message()));
    list("Events that called for a safety review", found.safetyNews());
    list("Overrides", found.overrides());
    list("Declined decisions", found.declines());
    list("Corrections", found.corrections());
    list("Amendments", found.amendments());
    list("Dismissed reports", found.dismissals());
    list("Redactions", found.redactions());
    list("Recorded after closing", found.afterClose());
    heading("Decisions that hindsight would change", found.hindsight());
    for (AuditFindings.Changed changed : found.hindsight()) {
      say(
          lead(changed.version()),
          "Cohort %s. As made: %s. In hindsight: %s."
              .formatted(changed.cohort(), changed.asMade(), changed.inHindsight()));
      changed.causes().forEach(cause -> say(lead("") + "- ", cause));
    }
  }

  private void list(String title, List<AuditFindings.Entry> entries) {
    heading(title, entries);
    for (AuditFindings.Entry entry : entries) {
      say(lead(entry.version()), entry.what());
      LocalDate day = LocalDate.ofInstant(entry.recordedAt(), ZoneOffset.UTC);
      say(
          lead(""),
          "By " + entry.who() + " on " + day + (entry.why().isEmpty() ? "" : "; " + entry.why()));
    }
  }

  private void heading(String title, List<?> items) {
    out.println(title + ": " + (items.isEmpty() ? "none" : items.size()));
  }

  private static String lead(Object version) {
    return "%6s  ".formatted(version);
  }

  private void say(String lead, String text) {
    TextPage.wrap(lead, text).forEach(out::println);
  }
}
