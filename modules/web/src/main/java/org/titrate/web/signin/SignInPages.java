package org.titrate.web.signin;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Secrets;
import org.titrate.web.account.Sessions;
import org.titrate.web.account.User;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Kind;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;

/** Signing in and out, and changing one's password. */
public final class SignInPages {
  // One leading slash and nothing a browser would read as a second, so it cannot name another host.
  private static final Pattern OWN_ADDRESS = Pattern.compile("/(?!/)[\\w./?&=%+*@:~-]{0,2000}");

  private final Accounts accounts;
  private final Sessions sessions;

  private final @Nullable OidcSettings oidc;

  public SignInPages(Accounts accounts, Sessions sessions, @Nullable OidcSettings oidc) {
    this.oidc = oidc;
    this.accounts = accounts;
    this.sessions = sessions;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/sign-in", Authentication.OPTIONAL_SESSION, this::signIn),
        Route.post("/sign-in", Authentication.OPTIONAL_SESSION, this::signIn),
        Route.post("/sign-out", Authentication.OPTIONAL_SESSION, this::signOut),
        Route.get("/password", Authentication.ANY_SESSION, this::password),
        Route.post("/password", Authentication.ANY_SESSION, this::password));
  }

  /** The page to show after signing in. It is never on another host. */
  public static String next(WebRequest request) {
    return OWN_ADDRESS.matcher(request.field("next")).matches() ? request.field("next") : "/";
  }

  /** Always under a new secret, so that one planted in the browser beforehand opens nothing. */
  public static void startSession(WebRequest request, Sessions sessions, User user) {
    request.sessionSecret().ifPresent(sessions::end);
    request.setSessionSecret(sessions.start(user));
  }

  private void signIn(WebRequest request) throws IOException {
    String next = next(request);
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
    if (oidc == null) {
      page.showForm("Sign in", lead, form, null);
    } else {
      page.with("lead", lead)
          .with("form", form.refilled(request))
          .with("oidc", oidc)
          .with("href", Link.query(SingleSignOn.START, "next", next))
          .show("account/signIn", "Sign in");
    }
  }

  private void checkPassword(WebRequest request, String next, boolean unsaved) {
    User user =
        accounts
            .signIn(request.field("name"), request.password("password"), request.address())
            .orElseThrow(
                () -> new Problem(403, "wrong-password", "The name or password is wrong."));
    startSession(request, sessions, user);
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
    request.redirect(
        "/sign-in",
        oidc == null
            ? "You are signed out."
            : "You are signed out of Titrate, but may still be signed in with "
                + oidc.name()
                + ". On a shared computer, close the browser too.");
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
    accounts.requirePassword(request.user(), request.password("current"), request.address());
    accounts.changePassword(
        request.user(), request.password("current"), request.password("chosen"));
    request.setSessionSecret(sessions.start(request.user()));
    request.redirect("/", "Your password is changed.");
  }
}
