package org.titrate.web.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.Json;
import org.titrate.web.account.AccessChange;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Token;
import org.titrate.web.account.User;
import org.titrate.web.account.Users;

/** The users behind a server, within the rights of the token's own. */
public final class RemoteUsers implements Users {
  private final ApiClient server;

  public RemoteUsers(URI server, @Nullable String token) {
    this.server = ApiClient.withToken(server, token);
  }

  /** Trades a password for a token; with {@code chosen}, changes the password first. */
  public static Token.Issued login(
      URI server, Credential credential, @Nullable String chosen, String label, int days) {
    Map<String, Object> body = new HashMap<>(Map.of("label", label, "days", days));
    body.put("name", credential.name());
    body.put("password", credential.password());
    if (chosen != null) {
      body.put("newPassword", chosen);
    }
    return new ApiClient(server, null).post("/login", body).as(Token.Issued.class);
  }

  @Override
  public List<User> list() {
    return List.of(server.get("/users").as(User[].class));
  }

  @Override
  public Credential add(String name, String fullName, @Nullable String email, List<Grant> grants) {
    ObjectNode body =
        Json.mapper()
            .createObjectNode()
            .put("name", name)
            .put("fullName", fullName)
            .put("email", email)
            .putPOJO("grants", grants)
            .removeNulls();
    return server.post("/users", body).as(Credential.class);
  }

  @Override
  public User setMail(String name, @Nullable String email, @Nullable Boolean routineMail) {
    ObjectNode body =
        Json.mapper().createObjectNode().put("email", email).put("routineMail", routineMail);
    return post(name, "/mail", body.removeNulls(), User.class);
  }

  @Override
  public User link(String name, @Nullable String issuer, String subject) {
    ObjectNode body =
        Json.mapper().createObjectNode().put("issuer", issuer).put("subject", subject);
    return post(name, "/link", body.removeNulls(), User.class);
  }

  @Override
  public User unlink(String name) {
    return post(name, "/unlink", Map.of(), User.class);
  }

  @Override
  public User grant(String name, Grant grant) {
    return post(name, "/grant", grant, User.class);
  }

  @Override
  public User revoke(String name, Grant grant) {
    return post(name, "/revoke", grant, User.class);
  }

  @Override
  public Credential resetPassword(String name) {
    return post(name, "/reset-password", Map.of(), Credential.class);
  }

  @Override
  public User disable(String name) {
    return post(name, "/disable", Map.of(), User.class);
  }

  @Override
  public User enable(String name) {
    return post(name, "/enable", Map.of(), User.class);
  }

  @Override
  public Token.Issued issueToken(String name, String label, int days) {
    return post(name, "/tokens", Map.of("label", label, "days", days), Token.Issued.class);
  }

  @Override
  public List<Token> tokens(String name) {
    return List.of(server.get(user(name) + "/tokens").as(Token[].class));
  }

  @Override
  public void revokeToken(String name, String id) {
    server.send("DELETE", user(name) + "/tokens/" + ApiClient.encoded(id), new byte[0]).orThrow();
  }

  @Override
  public List<AccessChange> log(@Nullable Instant before) {
    String path = "/access-log?" + ApiClient.parameter("before", before);
    return List.of(server.get(path).as(AccessChange[].class));
  }

  private <T> T post(String name, String action, Object body, Class<T> answer) {
    return server.post(user(name) + action, body).as(answer);
  }

  private static String user(String name) {
    return "/users/" + ApiClient.encoded(name);
  }
}
