package org.titrate.web.home;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.titrate.formats.error.RefusedException;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.report.words.RuleWords;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Role;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.Status;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.User;
import org.titrate.web.home.OpenItem.Urgency;
import org.titrate.web.http.Route;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;
import org.titrate.web.mail.MailLog;

/** What needs a user across all their trials, the most urgent first, and then the trials. */
public final class HomePage {
  private static final int MAX_ROWS = 300;
  private static final int MAX_CACHED_ITEMS = 50_000;

  /** A trial at one change, as the users of some sites see it, or as everybody else does. */
  private record View(String trial, String change, List<String> onlySites) {}

  /** {@code signedBy} has those who have signed the proposal that stands. */
  private record Summary(List<Hold> holds, List<OpenItem> items, List<String> signedBy) {}

  private final TrialGateway gateway;
  private final Accounts accounts;
  private final MailLog mail;

  // Otherwise each visit would replay every trial.
  private final Cache<View, Summary> summaries =
      Caffeine.newBuilder()
          .maximumWeight(MAX_CACHED_ITEMS)
          .<View, Summary>weigher((view, summary) -> 1 + summary.items().size())
          .build();

  public HomePage(TrialGateway gateway, Accounts accounts, MailLog mail) {
    this.gateway = gateway;
    this.accounts = accounts;
    this.mail = mail;
  }

  public List<Route> routes() {
    return List.of(Route.get("/", Route.Authentication.SESSION, this::show));
  }

  private void show(WebRequest request) {
    User user = request.user();
    List<TrialAccess> trials = gateway.accesses(user);
    String find = request.field("find");
    List<OpenItem> needs = new ArrayList<>(AdminItems.of(user, trials, accounts, mail));
    Table table =
        new Table("").text("Trial", "State", "Enrolment held by", "Most urgent item", "Your role");
    int matching = 0;
    for (TrialAccess trial : trials) {
      Summary summary = summary(trial);
      boolean signed =
          summary.signedBy().contains(Actor.ofUser(user.name(), Role.COMMITTEE, null).inWords());
      summary.items().stream()
          .filter(
              item ->
                  item.isFor(trial.grants())
                      && !(signed && item.label().equals(TrialItems.SIGNATURE)))
          .forEach(needs::add);
      String text = trial.trial() + " " + trial.summary().title();
      if (text.toLowerCase(Locale.ROOT).contains(find.toLowerCase(Locale.ROOT))
          && ++matching <= MAX_ROWS) {
        addRow(table, trial, summary);
      }
    }
    // Those that hold a trial are listed under it already.
    long rejected =
        gateway.rejections(user).open().stream()
            .filter(record -> record.actionable() && record.holds().isEmpty())
            .count();
    if (rejected > 0) {
      needs.add(
          new OpenItem(
              Urgency.BLOCKING,
              Role.ADMIN,
              null,
              null,
              "Rejected records",
              Format.count(rejected, "rejected record")
                  + " to deal with. Any of them may be a report of a toxicity.",
              new Link("Open", "/rejected")));
    }
    needs.sort(Comparator.comparing(OpenItem::urgency));
    new Page(request)
        .with("needs", needs.subList(0, Math.min(needs.size(), MAX_ROWS)))
        .with("allNeeds", needs.size())
        .with("trials", table)
        .with("total", matching)
        .with("find", find)
        .show("home", "Home");
  }

  private Summary summary(TrialAccess trial) {
    try {
      if (!trial.summary().state().equals("damaged")) {
        return summaries.get(
            new View(trial.trial(), trial.change(), trial.seesAll() ? List.of() : trial.sites()),
            view -> summary(trial.status()));
      }
    } catch (RefusedException foundDamagedJustNow) {
      // One damaged trial must not hide what the others need.
    }
    List<OpenItem> damaged =
        trial.grants().stream()
            .map(
                grant ->
                    new OpenItem(
                        Urgency.SAFETY,
                        grant.role(),
                        grant.site(),
                        trial.trial(),
                        "Record damaged",
                        "The stored record fails its check, so the trial takes no reports. Tell whoever runs Titrate.",
                        new Link("Open", Link.trial(trial.trial()))))
            .limit(1)
            .toList();
    return new Summary(List.of(), damaged, List.of());
  }

  private static Summary summary(Status status) {
    Status.Approval proposal = status.approval();
    return new Summary(
        status.holds(),
        TrialItems.of(status),
        proposal == null || proposal.stale()
            ? List.of()
            : proposal.signatures().stream().map(Status.Signatory::signedBy).toList());
  }

  private static void addRow(Table table, TrialAccess trial, Summary summary) {
    String state = trial.summary().state();
    Cell.Tone tone =
        switch (state) {
          case "open" -> Cell.Tone.GOOD;
          case "closed" -> Cell.Tone.NEUTRAL;
          case "suspended" -> Cell.Tone.WARNING;
          default -> Cell.Tone.DANGER;
        };
    List<String> holds =
        summary.holds().stream()
            .filter(hold -> hold != Hold.CLOSED && hold != Hold.SUSPENDED)
            .map(RuleWords::name)
            .toList();
    table.add(
        new Cell(trial.summary().title(), trial.trial()).linkedTo(Link.trial(trial.trial())),
        Cell.of(state).in(tone),
        holds.isEmpty() ? "None" : String.join("; ", holds),
        summary.items().stream()
            .findFirst()
            .map(worst -> Cell.of(worst.label()).in(worst.urgency().tone))
            .orElse(Cell.of("None")),
        trial.capacity());
  }
}
