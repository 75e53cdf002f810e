package org.titrate.web.page;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Secrets;
import org.titrate.web.account.Sessions;
import org.titrate.web.account.Token;
import org.titrate.web.account.User;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Door;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Kind;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Page;

/** Signing in and out, and a user's own password and tokens. */
public final class SignInPages {
  // One leading slash and nothing a browser would read as a second, so it cannot name another host.
  private static final Pattern OWN_ADDRESS = Pattern.compile("/(?!/)[\\w./?&=%+*@:~-]{0,2000}");

  private final Accounts accounts;
  private final Sessions sessions;

  public SignInPages(Accounts accounts, Sessions sessions) {
    this.accounts = accounts;
    this.sessions = sessions;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/sign-in", Door.OPTIONAL_SESSION, this::signIn),
        Route.post("/sign-in", Door.OPTIONAL_SESSION, this::signIn),
        Route.post("/sign-out", Door.OPTIONAL_SESSION, this::signOut),
        Route.get("/password", Door.ANY_SESSION, this::password),
        Route.post("/password", Door.ANY_SESSION, this::password),
        Route.get("/account", Door.SESSION, this::account),
        Route.post("/account", Door.SESSION, this::account));
  }

  private void signIn(WebRequest request) throws IOException {
    String next =
        OWN_ADDRESS.matcher(request.field("next")).matches() ? request.field("next") : "/";
    boolean unsaved = !request.field("unsaved").isEmpty();
    Page page = new Page(request);
    if (page.performed(() -> checkPassword(request, next, unsaved))) {
      return;
    }
    Form form =
        Form.of(
            "/sign-in",
            "Sign in",
            Field.of(Kind.NAME, "name", "User name"),
            Field.of(Kind.PASSWORD, "password", "Password"),
            Field.hidden("next", next),
            Field.hidden("unsaved", unsaved ? "true" : ""));
    String lead =
        unsaved
            ? "Your session had ended, so the form you sent was NOT saved. Sign in and enter it"
                + " again."
            : "What you do here is recorded under your name.";
    page.showForm("Sign in", lead, form, null);
  }

  private void checkPassword(WebRequest request, String next, boolean unsaved) {
    User user =
        accounts
            .signIn(request.field("name"), request.password("password"), request.address())
            .orElseThrow(
                () -> new Problem(403, "wrong-password", "The name or password is wrong."));
    request.sessionSecret().ifPresent(sessions::end);
    request.setSessionSecret(sessions.start(user));
    if (unsaved) {
      request.redirect(next, "The form you sent before signing in was not saved. Enter it again.");
    } else {
      request.redirect(next);
    }
  }

  private void signOut(WebRequest request) {
    if (request.known().isPresent()) {
      request.sessionSecret().ifPresent(sessions::end);
    }
    request.setSessionSecret(Secrets.randomHex(32));
    request.redirect("/sign-in", "You are signed out.");
  }

  private void password(WebRequest request) throws IOException {
    Page page = new Page(request);
    if (page.performed(() -> changePassword(request))) {
      return;
    }
    boolean first = request.user().mustChangePassword();
    Form form =
        Form.of(
            "/password",
            "Change password",
            Field.of(Kind.PASSWORD, "current", first ? "One-time password" : "Current password"),
            Field.of(Kind.NEW_PASSWORD, "chosen", "New password")
                .hinted("At least 12 characters. A few unrelated words do well."),
            Field.of(Kind.NEW_PASSWORD, "again", "Repeat it"));
    String lead =
        first
            ? "Someone else has seen the password you were given. Choose one that only you know."
            : "This signs you out of every other browser.";
    page.showForm("Choose a password", lead, form, first ? null : "/account");
  }

  private void changePassword(WebRequest request) {
    if (!request.password("chosen").equals(request.password("again"))) {
      throw new BadInputException("The new password and its repetition differ.");
    }
    accounts.confirm(request.user(), request.password("current"), request.address());
    accounts.changePassword(
        request.user(), request.password("current"), request.password("chosen"));
    request.setSessionSecret(sessions.start(request.user()));
    request.redirect("/", "Your password is changed.");
  }

  private void account(WebRequest request) throws IOException {
    Page page = new Page(request);
    if (page.performed(() -> changeTokens(request))) {
      return;
    }
    Form form =
        Form.of(
            "/account",
            "Make token",
            Field.of(Kind.TEXT, "label", "What it is for"),
            Field.of(Kind.PASSWORD, "password", "Your password"));
    page.with("tokens", accounts.as(request.user()).tokens(request.user().name()))
        .with("form", form.refilled(request))
        .show("account/own", "Your account");
  }

  private void changeTokens(WebRequest request) {
    User user = request.user();
    if (request.field("operation").equals("revoke-token")) {
      accounts.as(user).revokeToken(user.name(), request.field("token"));
      request.redirect("/account", "The token is revoked.");
      return;
    }
    // A token outlives the session, so an unattended browser must not be enough to make one.
    request.confirmIdentity();
    Token.Issued issued =
        accounts.as(user).issueToken(user.name(), request.field("label"), Token.DEFAULT_DAYS);
    new Page(request)
        .with("lead", "Send it as a bearer token, or set TITRATE_TOKEN to it. It lasts a year.")
        .with("secret", issued.secret())
        .with("next", "/account")
        .show("account/secret", "Your new token");
  }
}
