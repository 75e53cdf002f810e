package org.titrate.web.home;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.TrialSummary;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Role;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Grant;
import org.titrate.web.account.UnlinkedSignIn;
import org.titrate.web.account.User;
import org.titrate.web.home.OpenItem.Urgency;
import org.titrate.web.layout.Link;
import org.titrate.web.mail.MailLog;

/** What waits for an administrator: people who cannot get in, or who would not be told. */
final class AdminItems {
  private static final Link USERS = new Link("Users", "/users");

  /** Mail is normally gone within a second or two. */
  private static final long LATE_SECONDS = 60;

  private AdminItems() {}

  static List<OpenItem> of(User admin, List<TrialAccess> trials, Accounts accounts, MailLog mail) {
    List<OpenItem> items = new ArrayList<>();
    if (!admin.holdsAnywhere(Role.ADMIN)) {
      return items;
    }
    MailLog.Backlog unsent = mail.backlog();
    if (admin.administersAll() && unsent.seconds() >= LATE_SECONDS) {
      items.add(
          item(
              Urgency.SAFETY,
              null,
              "Mail not sent",
              Format.count(unsent.messages(), "message")
                  + " could not be sent yet. Some may be safety mail.",
              new Link("See why", "/mail?unsent=true")));
    }
    for (UnlinkedSignIn person : accounts.unlinkedSignIns(admin)) {
      items.add(
          item(
              Urgency.ROUTINE,
              null,
              "Account to link",
              "Somebody signed in as “" + person.statedName() + "” and is not linked to a user.",
              USERS));
    }
    List<User> users = accounts.as(admin).list().stream().filter(user -> !user.disabled()).toList();
    for (User user : users) {
      user.warnings()
          .forEach(
              warning ->
                  items.add(
                      item(
                          Urgency.ROUTINE,
                          null,
                          "Check a role",
                          user.fullName() + ". " + warning,
                          new Link("Open", "/users/" + user.name()))));
    }
    if (mail.isEnabled()) {
      trials.stream()
          .filter(trial -> trial.holds(Role.ADMIN) && !trial.summary().state().equals("closed"))
          .forEach(trial -> addUnreachable(trial.summary(), users, items));
    }
    return items;
  }

  private static void addUnreachable(TrialSummary trial, List<User> users, List<OpenItem> items) {
    List<Grant> reached =
        users.stream()
            .filter(user -> user.email() != null)
            .flatMap(user -> user.grantsIn(trial.id()).stream())
            .toList();
    List<String> groups = new ArrayList<>();
    if (reached.stream().noneMatch(grant -> grant.role() == Role.COMMITTEE)) {
      groups.add("the committee");
    }
    trial.sites().stream()
        .filter(site -> reached.stream().noneMatch(grant -> site.equals(grant.site())))
        .forEach(site -> groups.add("site " + site));
    if (!groups.isEmpty()) {
      items.add(
          item(
              Urgency.BLOCKING,
              trial.id(),
              "No email address",
              "Safety mail cannot reach " + Format.list(groups) + ": no user there has an address.",
              USERS));
    }
  }

  private static OpenItem item(
      Urgency urgency, @Nullable String trial, String label, String text, Link action) {
    return new OpenItem(urgency, Role.ADMIN, null, trial, label, text, action);
  }
}
