package org.titrate.web.account;

import org.jspecify.annotations.Nullable;

/**
 * Who may use a password.
 *
 * @param issuer the OpenID provider, if there is one
 * @param localPasswords whether users who are not linked to it keep their passwords
 */
public record SignInPolicy(@Nullable String issuer, boolean localPasswords) {
  public static final SignInPolicy PASSWORDS = new SignInPolicy(null, true);

  public boolean isLinked(User user) {
    return user.identity() != null && user.identity().issuer().equals(issuer);
  }

  /** A linked user's password stops working, so that the provider alone decides who gets in. */
  public boolean signsWithPassword(User user) {
    return localPasswords && !isLinked(user);
  }

  /**
   * An administrator of every trial always may, or a fault at the provider could not be repaired.
   */
  public boolean signsInWithPassword(User user) {
    return signsWithPassword(user) || user.administersAll();
  }
}
