package org.titrate.intake.rows;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Schemas;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** The patients that a file may speak of. An id matches as text; a likeness only explains. */
public final class EnrolledPatients {
  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,30}([.,]\\d{1,30})?([eE][-+]?\\d{1,3})?");
  private static final Pattern EXPONENT = Pattern.compile("\\d+([.,]\\d+)?[eE][-+]?\\d+");
  private static final Pattern DATE =
      Pattern.compile("\\d{4}-\\d\\d(-\\d\\d)?|\\d\\d?[-/. ]+\\p{L}{3}|\\p{L}{3}[-/ ]\\d\\d");
  private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7F]+");
  private static final String AS_TEXT = "; format the column as text and enter the id again";

  private final @Nullable String site;
  private final List<String> sites;
  private final List<PatientStatus> patients;
  private final Map<String, PatientStatus> byId = new HashMap<>();
  private final Map<String, List<PatientStatus>> byLikeness = new HashMap<>();
  private final Map<String, List<String>> sitesByKey = new HashMap<>();

  /** With a {@code site}, other sites' patients are treated exactly as if they did not exist. */
  public EnrolledPatients(Status status, @Nullable String site) {
    this.site = site;
    this.sites = status.protocolInForce().sites();
    if (site != null && !sites.contains(site)) {
      throw new BadInputException(
          "trial %s has no site %s; the nearest is %s"
              .formatted(
                  status.trial(),
                  PrintableText.quoted(site),
                  PrintableText.quoted(Schemas.nearest(site, sites))));
    }
    this.patients =
        status.patients().stream().filter(one -> site == null || one.site().equals(site)).toList();
    for (PatientStatus patient : patients) {
      byId.put(patient.id(), patient);
      byId.putIfAbsent(Normalizer.normalize(patient.id(), Normalizer.Form.NFC), patient);
      byLikeness.computeIfAbsent(likeness(patient.id()), key -> new ArrayList<>()).add(patient);
    }
    sites.forEach(
        id -> sitesByKey.computeIfAbsent(ExpectedHeader.key(id), key -> new ArrayList<>()).add(id));
  }

  public List<PatientStatus> all() {
    return patients;
  }

  @Nullable String ownSite() {
    return site;
  }

  /** A site to file a report under when its patient is unknown. */
  String likeliestSite(@Nullable String named) {
    return site != null ? site : named != null ? named : sites.get(0);
  }

  /** The trial's site of that name, whatever its case and spacing. */
  public @Nullable String site(String name) {
    List<String> alike = sitesByKey.getOrDefault(ExpectedHeader.key(name), List.of());
    return alike.contains(name) ? name : alike.size() == 1 ? alike.get(0) : null;
  }

  public @Nullable PatientStatus find(String id) {
    PatientStatus exact = byId.get(id);
    if (exact != null) {
      return exact;
    }
    // The apostrophe that keeps a cell as text is no part of the id, and Macs decompose accents.
    String bare = id.startsWith("'") ? id.substring(1) : id;
    return byId.get(Normalizer.normalize(bare, Normalizer.Form.NFC));
  }

  /**
   * The patient with this id, or the one whom it resembles, so that a corrected file lifts a hold.
   */
  @Nullable PatientStatus likeliest(String id) {
    PatientStatus exact = find(id);
    return exact == null && id.length() <= FileOutcomes.MAX_ID && alike(id).size() == 1
        ? alike(id).get(0)
        : exact;
  }

  /** The patients whose id a spreadsheet or a wrong code page could have turned into this. */
  List<PatientStatus> alike(String id) {
    return byLikeness.getOrDefault(likeness(id), List.of());
  }

  String whyUnknown(String id, boolean certain) {
    String unknown =
        PrintableText.quoted(id)
            + " is not a patient of "
            + (site == null ? "this trial" : "site " + site);
    if (!certain) {
      return unknown + ", and may be misread; name the file's --encoding, or save it as UTF-8";
    }
    if (EXPONENT.matcher(id).matches()) {
      return unknown + ": a spreadsheet has turned the id into a number with an exponent" + AS_TEXT;
    }
    if (alike(id).isEmpty()) {
      return DATE.matcher(id).matches()
          ? unknown + ": a spreadsheet may have turned the id into a date" + AS_TEXT
          : unknown;
    }
    String near = unknown + ", but " + PrintableText.quoted(alike(id).get(0).id()) + " is";
    return NUMBER.matcher(id).matches()
        ? near + ": a spreadsheet may have read the id as a number" + AS_TEXT
        : near + "; ids must match exactly";
  }

  private static String likeness(String id) {
    return NUMBER.matcher(id).matches()
        ? new BigDecimal(id.replace(',', '.')).stripTrailingZeros().toString()
        : NOT_ASCII.matcher(id).replaceAll("?").toLowerCase(Locale.ROOT).replace(" ", "");
  }
}
