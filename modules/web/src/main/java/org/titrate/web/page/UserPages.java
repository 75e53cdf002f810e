package org.titrate.web.page;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.RefusedException;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.web.account.AccessChange;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.account.UnlinkedSignIn;
import org.titrate.web.account.User;
import org.titrate.web.account.Users;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Choice;
import org.titrate.web.layout.Field.Kind;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;

/** The administrator's pages: users, their roles, and the access log. */
public final class UserPages {
  private final Accounts accounts;

  public UserPages(Accounts accounts) {
    this.accounts = accounts;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/users", Authentication.SESSION, this::list),
        Route.get("/add-user", Authentication.SESSION, this::add),
        Route.post("/add-user", Authentication.SESSION, this::add),
        Route.get("/users/{name}", Authentication.SESSION, this::user),
        Route.post("/users/{name}", Authentication.SESSION, this::user),
        Route.get("/access-log", Authentication.SESSION, this::log));
  }

  private void list(WebRequest request) {
    Table table = new Table("").text("User", "Roles", "Email").brief("State");
    for (User user : users(request).list()) {
      Cell.Tone tone =
          user.disabled()
              ? Cell.Tone.DANGER
              : user.mustChangePassword() ? Cell.Tone.WARNING : Cell.Tone.GOOD;
      table.add(
          new Cell(user.name(), user.fullName()).linkedTo("/users/" + user.name()),
          new Cell(
              user.grants().stream().map(Grant::inWords).collect(joining("; ")),
              String.join("\n", user.warnings())),
          requireNonNullElse(user.email(), "none"),
          accounts.policy().isLinked(user) && !user.disabled()
              ? Cell.of("single sign-on").in(Cell.Tone.GOOD)
              : Cell.of(user.state()).in(tone));
    }
    Table unlinked = new Table("").text("Name at the provider", "Identifier").brief("Last tried");
    for (UnlinkedSignIn one : accounts.unlinkedSignIns(request.user())) {
      unlinked.add(one.statedName(), one.subject(), Format.utc(one.seenAt()));
    }
    new Page(request)
        .with("users", table)
        .with("unlinked", unlinked)
        .show("account/users", "Users");
  }

  private void log(WebRequest request) {
    List<AccessChange> changes = users(request).log(request.instant("before"));
    Table table = new Table("").brief("When").text("What", "User", "Detail", "By");
    for (AccessChange one : changes) {
      table.add(
          Format.utc(one.recordedAt()),
          one.change().replace('-', ' '),
          one.user(),
          one.detail(),
          one.actor());
    }
    Instant last =
        changes.size() < Users.LOG_PAGE ? null : changes.get(changes.size() - 1).recordedAt();
    new Page(request)
        .with("lead", "Every grant, revocation, token, password change and sign-in, newest first.")
        .with("table", table)
        .with("earlier", last == null ? null : Link.query("/access-log", "before", last))
        .show("account/log", "Access log");
  }

  private void add(WebRequest request) throws IOException {
    if (!request.user().administersAll()) {
      throw new RefusedException("forbidden", "Only an administrator of every trial adds users.");
    }
    Page page = new Page(request);
    if (page.performed(
        () ->
            show(
                request,
                users(request)
                    .add(
                        request.field("name"),
                        request.field("fullName"),
                        request.field("email"),
                        List.of())))) {
      return;
    }
    Form form =
        Form.of(
            "/add-user",
            "Add user",
            Field.of(Kind.TEXT, "name", "User name")
                .hinted("Letters, digits and . _ @ -. It stays in the audit trail permanently."),
            Field.of(Kind.TEXT, "fullName", "Full name").hinted("As it is printed on a signature."),
            emailField(null).optional());
    page.showForm("Add a user", "One user for each person. Roles come next.", form, "/users");
  }

  private void user(WebRequest request) throws IOException {
    Users users = users(request);
    User user =
        users.list().stream()
            .filter(listed -> listed.name().equals(request.path("name")))
            .findFirst()
            .orElseThrow(() -> new RefusedException("unknown-user", "There is no such user."));
    Page page = new Page(request);
    if (page.performed(() -> change(request, user.name()))) {
      return;
    }
    page.with("user", user)
        .with("tokens", request.user().administersAll() ? users.tokens(user.name()) : List.of())
        .with("form", refilled(request, "", grantForm(user)))
        .with(
            "emailForm",
            refilled(
                request,
                "email",
                Form.of(
                    "/users/" + user.name(), "Save address", emailField(user.email()).optional())))
        .with(
            "linkForm",
            accounts.policy().issuer() == null
                ? null
                : refilled(
                    request,
                    "link",
                    Form.of(
                        "/users/" + user.name(),
                        "Link",
                        Field.of(Kind.TEXT, "subject", "Identifier")
                            .hinted("The provider's subject for this person."))))
        .show("account/user", user.fullName());
  }

  /** Only the form that was posted gets its answers back. */
  private static Form refilled(WebRequest request, String operation, Form form) {
    Form named = form.with(Field.hidden("operation", operation));
    return request.field("operation").equals(operation) ? named.refilled(request) : named;
  }

  static Field emailField(@Nullable String address) {
    return Field.of(Kind.TEXT, "email", "Email address").answered(requireNonNullElse(address, ""));
  }

  private void change(WebRequest request, String name) {
    Users users = users(request);
    String here = "/users/" + name;
    switch (request.field("operation")) {
      case "reset" -> show(request, users.resetPassword(name));
      case "disable" -> {
        users.disable(name);
        request.redirect(here, name + " is disabled, and their sessions and tokens are ended.");
      }
      case "enable" -> {
        users.enable(name);
        request.redirect(here, name + " can sign in again.");
      }
      case "revoke-token" -> {
        users.revokeToken(name, request.field("token"));
        request.redirect(here, "The token is revoked.");
      }
      case "email" -> {
        String address = users.setMail(name, request.field("email"), null).email();
        request.redirect(
            here,
            address == null
                ? name + " will get no mail."
                : "Mail for " + name + " goes to " + address + ".");
      }
      case "link" -> {
        users.link(name, null, request.field("subject"));
        request.redirect(here, name + " now signs in through single sign-on.");
      }
      case "unlink" -> {
        users.unlink(name);
        request.redirect(here, name + " is unlinked and signed out.");
      }
      case "revoke" -> {
        users.revoke(name, grant(request));
        request.redirect(here, "Revoked: " + grant(request).inWords() + ".");
      }
      default -> {
        users.grant(name, grant(request));
        request.redirect(here, "Granted: " + grant(request).inWords() + ".");
      }
    }
  }

  private static Grant grant(WebRequest request) {
    return Grant.parse(request.field("role"), request.field("trial"), request.field("site"));
  }

  private static Form grantForm(User user) {
    return Form.of(
        "/users/" + user.name(),
        "Grant",
        Field.of(Kind.MENU, "role", "Role")
            .among(
                new Choice("site", "Site: enrols and reports its own patients"),
                new Choice("committee", "Committee: signs, overrides, suspends, closes"),
                new Choice("statistician", "Statistician: opens and amends"),
                new Choice("auditor", "Auditor: reads everything"),
                new Choice("admin", "Admin: grants roles")),
        Field.of(Kind.TEXT, "trial", "Trial").hinted("The trial's id, or * for every trial."),
        Field.of(Kind.TEXT, "site", "Site")
            .hinted("For the site role: the site's id in the protocol.")
            .optional());
  }

  private static void show(WebRequest request, Credential credential) {
    new Page(request)
        .with("lead", "Give this to " + credential.name() + ", who must change it on signing in.")
        .with("secret", credential.password())
        .with("next", "/users/" + credential.name())
        .show("account/secret", "One-time password");
  }

  private Users users(WebRequest request) {
    return accounts.as(request.user());
  }
}
