package org.titrate.web.http;

import org.titrate.web.account.Accounts;
import org.titrate.web.account.User;

/** Has a signed-in user prove again who they are, as a signature requires. */
public interface IdentityCheck {

  /** Whether the form must have a field named {@code password} for this user. */
  boolean asksPassword(User user);

  /** Returns only if the user who posted this form has just proved who they are. */
  void confirm(WebRequest request);

  static IdentityCheck byPassword(Accounts accounts) {
    return new IdentityCheck() {
      @Override
      public boolean asksPassword(User user) {
        return true;
      }

      @Override
      public void confirm(WebRequest request) {
        accounts.confirm(request.user(), request.password("password"), request.address());
      }
    };
  }
}
