package org.titrate.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Token;
import org.titrate.web.account.User;
import org.titrate.web.account.Users;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;

/** Users, grants and tokens over HTTP. */
public final class UserApi {
  private static final String USER = "/api/v1/users/{name}";

  private interface Answer {
    Object to(Users users, WebRequest request) throws IOException;
  }

  private final Accounts accounts;

  public UserApi(Accounts accounts) {
    this.accounts = accounts;
  }

  public List<Route> routes() {
    return List.of(
        Route.post("/api/v1/login", Authentication.NONE, this::login),
        get("/api/v1/me", (users, request) -> request.user()),
        get("/api/v1/users", (users, request) -> users.list()),
        post("/api/v1/users", UserApi::add),
        post(USER + "/grant", (users, request) -> users.grant(name(request), grant(request))),
        post(USER + "/revoke", (users, request) -> users.revoke(name(request), grant(request))),
        post(USER + "/reset-password", (users, request) -> users.resetPassword(name(request))),
        post(USER + "/disable", (users, request) -> users.disable(name(request))),
        post(USER + "/enable", (users, request) -> users.enable(name(request))),
        post(USER + "/mail", UserApi::setMail),
        post(USER + "/link", UserApi::link),
        post(USER + "/unlink", (users, request) -> users.unlink(name(request))),
        get(USER + "/tokens", (users, request) -> users.tokens(name(request))),
        post(USER + "/tokens", UserApi::issueToken),
        Route.delete(USER + "/tokens/{id}", Authentication.TOKEN, this::revokeToken),
        get("/api/v1/access-log", (users, request) -> users.log(request.instant("before"))));
  }

  private Route get(String path, Answer answer) {
    return Route.get(path, Authentication.TOKEN, v -> v.json(answer.to(accounts.as(v.user()), v)));
  }

  private Route post(String path, Answer answer) {
    return Route.post(path, Authentication.TOKEN, v -> v.json(answer.to(accounts.as(v.user()), v)));
  }

  /** Trades a password for a token. A one-time password must be replaced in the same breath. */
  private void login(WebRequest request) throws IOException {
    // No other site's page can send this type without the browser first asking leave.
    String type = Objects.requireNonNullElse(request.context().contentType(), "");
    if (!type.startsWith("application/json")) {
      throw new Problem(415, "bad-input", "Send 'Content-Type: application/json'.");
    }
    JsonBody body = JsonBody.of(request, "name", "password", "newPassword", "label", "days");
    String label = Objects.requireNonNullElse(body.optionalText("label"), "login");
    int days = body.number("days", Token.DEFAULT_DAYS);
    // Before the password changes, or a refused request could not be sent again.
    Token.checkRequest(label, days);
    User user =
        accounts
            .signIn(body.text("name"), body.text("password"), request.address())
            .orElseThrow(
                () -> new Problem(401, "unauthenticated", "The name or password is wrong."));
    String chosen = body.optionalText("newPassword");
    if (chosen != null) {
      accounts.changePassword(user, body.text("password"), chosen);
    } else if (user.mustChangePassword()) {
      throw new Problem(
          403, "one-time-password", "That is a one-time password. Send newPassword with it.");
    }
    request.json(accounts.as(user).issueToken(user.name(), label, days));
  }

  private static Object add(Users users, WebRequest request) throws IOException {
    JsonBody body = JsonBody.of(request, "name", "fullName", "email", "grants");
    if (!body.node("grants").isArray() && !body.node("grants").isMissingNode()) {
      throw new BadInputException("grants: a list is required");
    }
    List<Grant> grants = new ArrayList<>();
    for (JsonNode grant : body.node("grants")) {
      grants.add(grant(new JsonBody(grant, "role", "trial", "site")));
    }
    return users.add(body.text("name"), body.text("fullName"), body.optionalText("email"), grants);
  }

  private static Object setMail(Users users, WebRequest request) throws IOException {
    JsonBody body = JsonBody.of(request, "email", "routineMail");
    JsonNode routine = body.node("routineMail");
    if (!routine.isMissingNode() && !routine.isBoolean()) {
      throw new BadInputException("routineMail: true or false is required");
    }
    // Otherwise a stolen token could divert its user's safety mail.
    if (body.optionalText("email") != null && !request.user().administersAll()) {
      throw Problem.refusal(
          "forbidden", "Change your own address on your account page in the browser.");
    }
    return users.setMail(
        name(request),
        body.optionalText("email"),
        routine.isBoolean() ? routine.booleanValue() : null);
  }

  private static Object link(Users users, WebRequest request) throws IOException {
    JsonBody body = JsonBody.of(request, "issuer", "subject");
    return users.link(name(request), body.optionalText("issuer"), body.text("subject"));
  }

  private static Object issueToken(Users users, WebRequest request) throws IOException {
    // Else a stolen token could make itself successors that outlive its expiry or revocation.
    if (!request.user().administersAll()) {
      throw Problem.refusal("forbidden", "A token of your own takes your password: use login.");
    }
    JsonBody body = JsonBody.of(request, "label", "days");
    return users.issueToken(
        name(request), body.text("label"), body.number("days", Token.DEFAULT_DAYS));
  }

  private void revokeToken(WebRequest request) {
    accounts.as(request.user()).revokeToken(name(request), request.path("id"));
    request.context().status(204);
  }

  private static Grant grant(WebRequest request) throws IOException {
    return grant(JsonBody.of(request, "role", "trial", "site"));
  }

  private static Grant grant(JsonBody body) {
    return Grant.parse(body.text("role"), body.text("trial"), body.optionalText("site"));
  }

  private static String name(WebRequest request) {
    return request.path("name");
  }
}
