package org.titrate.web.page;

import java.io.IOException;
import java.util.List;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Token;
import org.titrate.web.account.User;
import org.titrate.web.account.Users;
import org.titrate.web.http.Route;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Page;

/** A user's own roles, email settings and API tokens. */
public final class AccountPages {
  private static final String ACCOUNT = "/account";
  private static final String EMAIL = "/account/email";

  private final Accounts accounts;

  public AccountPages(Accounts accounts) {
    this.accounts = accounts;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(ACCOUNT, Route.Authentication.SESSION, this::account),
        Route.post(ACCOUNT, Route.Authentication.SESSION, this::account),
        Route.get(EMAIL, Route.Authentication.SESSION, this::email),
        Route.post(EMAIL, Route.Authentication.SESSION, this::email));
  }

  private void account(WebRequest request) throws IOException {
    Page page = new Page(request);
    if (!page.performed(() -> change(request))) {
      User user = request.user();
      Form token =
          Form.of(ACCOUNT, "Make token", Field.of(Field.Kind.TEXT, "label", "What it is for"));
      page.with("tokens", accounts.as(user).tokens(user.name()))
          .with("form", withPassword(request, token).refilled(request))
          .with("hasPassword", accounts.policy().signsInWithPassword(user))
          .show("account/own", "Your account");
    }
  }

  private void change(WebRequest request) {
    String name = request.user().name();
    Users users = accounts.as(request.user());
    switch (request.field("operation")) {
      case "revoke-token" -> {
        users.revokeToken(name, request.field("token"));
        request.redirect(ACCOUNT, "The token is revoked.");
      }
      case "routine-mail" -> {
        boolean on = request.field("on").equals("true");
        users.setMail(name, null, on);
        request.redirect(
            ACCOUNT, on ? "You will get routine mail." : "You will get safety mail only.");
      }
      default -> {
        Token.checkRequest(request.field("label"), Token.DEFAULT_DAYS);
        // A token outlives the session, so an unattended browser must not be enough to make one.
        request.confirmIdentity();
        new Page(request)
            .with("lead", "Send it as a bearer token, or set TITRATE_TOKEN to it. It lasts a year.")
            .with(
                "secret",
                users.issueToken(name, request.field("label"), Token.DEFAULT_DAYS).secret())
            .with("next", ACCOUNT)
            .show("account/secret", "Your new token");
      }
    }
  }

  private void email(WebRequest request) throws IOException {
    Page page = new Page(request);
    if (!page.performed(() -> changeEmail(request))) {
      Form form = Form.of(EMAIL, "Save address", UserPages.emailField(request.user().email()));
      page.showForm(
          "Your email address",
          "Safety notices go to this address.",
          withPassword(request, form),
          ACCOUNT);
    }
  }

  private void changeEmail(WebRequest request) {
    String address = User.validEmail("email", request.field("email"));
    request.confirmIdentity();
    accounts.as(request.user()).setMail(request.user().name(), address, null);
    request.redirect(ACCOUNT, "Your mail now goes to " + address + ".");
  }

  private static Form withPassword(WebRequest request, Form form) {
    return request.asksPassword()
        ? form.with(Field.of(Field.Kind.PASSWORD, "password", "Your password"))
        : form;
  }
}
