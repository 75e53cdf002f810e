package org.titrate.web.page;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.titrate.formats.error.RefusedException;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.web.account.AccessChange;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;
import org.titrate.web.account.Users;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Door;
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
        Route.get("/users", Door.SESSION, this::list),
        Route.get("/add-user", Door.SESSION, this::add),
        Route.post("/add-user", Door.SESSION, this::add),
        Route.get("/users/{name}", Door.SESSION, this::user),
        Route.post("/users/{name}", Door.SESSION, this::user),
        Route.get("/access-log", Door.SESSION, this::log));
  }

  private void list(WebRequest request) {
    Table table = new Table("").text("User", "Roles").brief("State");
    for (User user : users(request).list()) {
      Cell.Tone tone =
          user.disabled()
              ? Cell.Tone.DANGER
              : user.mustChangePassword() ? Cell.Tone.WARNING : Cell.Tone.GOOD;
      table.add(
          new Cell(user.name(), user.fullName()).linkedTo("/users/" + user.name()),
          user.grants().stream().map(Grant::inWords).collect(joining("; ")),
          Cell.of(user.state()).in(tone));
    }
    new Page(request).with("users", table).show("account/users", "Users");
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
                users(request).add(request.field("name"), request.field("fullName"), List.of())))) {
      return;
    }
    Form form =
        Form.of(
            "/add-user",
            "Add user",
            Field.of(Kind.TEXT, "name", "User name")
                .hinted("Letters, digits and . _ @ -. It stands in the trail for good."),
            Field.of(Kind.TEXT, "fullName", "Full name")
                .hinted("As it is printed on a signature."));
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
        .with("form", grantForm(user).refilled(request))
        .show("account/user", user.fullName());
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
