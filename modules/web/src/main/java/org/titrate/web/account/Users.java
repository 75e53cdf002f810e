package org.titrate.web.account;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an administrator does, whether on the store itself or through a server. */
public interface Users {
  /** The most lines of the access log in one answer. */
  int LOG_PAGE = 500;

  List<User> list();

  /** Makes a user, whose password must be changed at the first sign-in. */
  Credential add(String name, String fullName, @Nullable String email, List<Grant> grants);

  default Credential add(String name, String fullName, List<Grant> grants) {
    return add(name, fullName, null, grants);
  }

  /**
   * Changes whichever is not null. An empty address removes it, which only an administrator may.
   */
  User setMail(String name, @Nullable String email, @Nullable Boolean routineMail);

  /**
   * Lets an account at the OpenID provider sign in as this user. The issuer defaults to the
   * configured one.
   */
  User link(String name, @Nullable String issuer, String subject);

  User unlink(String name);

  User grant(String name, Grant grant);

  User revoke(String name, Grant grant);

  /** Gives a new one-time password, and ends the user's sessions and tokens. */
  Credential resetPassword(String name);

  /** Ends the user's sessions and tokens, and refuses their password. */
  User disable(String name);

  User enable(String name);

  Token.Issued issueToken(String name, String label, int days);

  List<Token> tokens(String name);

  void revokeToken(String name, String id);

  /** The latest changes earlier than {@code before}, newest first. */
  List<AccessChange> log(@Nullable Instant before);

  /** Every change, oldest first. */
  default List<AccessChange> wholeLog() {
    List<AccessChange> changes = new ArrayList<>();
    List<AccessChange> page;
    do {
      page = log(changes.isEmpty() ? null : changes.get(changes.size() - 1).recordedAt());
      changes.addAll(page);
    } while (page.size() == LOG_PAGE);
    Collections.reverse(changes);
    return changes;
  }
}
