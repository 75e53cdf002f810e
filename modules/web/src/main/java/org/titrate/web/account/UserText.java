package org.titrate.web.account;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.titrate.report.table.TextPage;

/** Users, tokens and the access log as lines for a terminal. */
public final class UserText {
  private UserText() {}

  public static List<String> password(Credential made) {
    return List.of("One-time password for " + made.name() + ", shown only now:", made.password());
  }

  public static List<String> users(List<User> users) {
    TextPage page = new TextPage();
    for (User user : users) {
      String state = user.state().equals("active") ? "" : ", " + user.state();
      page.line(user.name() + " (" + user.fullName() + ")" + state);
      user.grants().forEach(grant -> page.item("  ", grant.inWords()));
      if (user.grants().isEmpty()) {
        page.item("  ", "no role");
      }
      if (user.email() != null) {
        page.item(
            "  ", "email " + user.email() + (user.wantsRoutineMail() ? "" : ", safety mail only"));
      }
      if (user.identity() != null) {
        page.item(
            "  ", "linked to " + user.identity().subject() + " at " + user.identity().issuer());
      }
    }
    return page.lines();
  }

  public static List<String> tokens(List<Token> tokens) {
    TextPage page = new TextPage();
    for (Token token : tokens) {
      String state = token.stateAt(Instant.now());
      page.item(token.id() + "  ", token.label() + ": " + state + ", expiry " + token.expiresAt());
    }
    return page.lines();
  }

  public static List<String> log(List<AccessChange> changes) {
    TextPage page = new TextPage();
    for (AccessChange change : changes) {
      String what = (change.change() + " " + change.detail()).strip();
      page.item(
          change.recordedAt().truncatedTo(ChronoUnit.SECONDS) + "  ",
          change.user() + ": " + what + ", by " + change.actor());
    }
    return page.lines();
  }
}
