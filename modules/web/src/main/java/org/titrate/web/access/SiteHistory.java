package org.titrate.web.access;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.view.History;
import org.titrate.trial.view.TrialLog;

/** The trail as a user of some sites may read it: only the entries about their own patients. */
final class SiteHistory {
  private SiteHistory() {}

  static History of(TrialLog log, History.Filter asked, List<String> sites) {
    if (!sites.containsAll(asked.sites())) {
      throw new RefusedException("forbidden", "A site sees only its own patients.");
    }
    Set<String> kept = asked.sites().isEmpty() ? Set.copyOf(sites) : asked.sites();
    History own =
        History.of(
            log,
            new History.Filter(
                asked.patient(), kept, asked.from(), asked.to(), asked.byOccurrence()));
    return new History(
        own.trial(),
        own.timeZone(),
        own.entries().stream().map(entry -> withoutOthersWords(entry, sites)).toList());
  }

  /** The committee's note on a shared cohort may well be about another site's patient. */
  private static History.Entry withoutOthersWords(History.Entry entry, List<String> sites) {
    String author = entry.actor().site();
    if (!entry.type().equals("CohortEnrolled") || (author != null && sites.contains(author))) {
      return entry;
    }
    return new History.Entry(
        entry.version(),
        entry.type(),
        entry.recordedAt(),
        entry.occurredAt(),
        entry.actor(),
        entry.who(),
        entry.what(),
        entry.patients(),
        entry.oldValue(),
        entry.newValue(),
        Map.of(),
        entry.redacted(),
        entry.textMissing(),
        entry.afterClose(),
        entry.source(),
        entry.reviews());
  }
}
