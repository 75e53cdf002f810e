package org.titrate.web.signin;

import static java.util.stream.Collectors.joining;

import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.titrate.engine.sql.Database;
import org.titrate.formats.json.Json;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Identity;
import org.titrate.web.account.Secrets;
import org.titrate.web.account.Sessions;
import org.titrate.web.account.User;
import org.titrate.web.http.IdentityCheck;
import org.titrate.web.http.Problem;
import org.titrate.web.http.ResponseSent;
import org.titrate.web.http.Route;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Page;

/**
 * Signs users in through the OpenID provider, and has it confirm who is signing.
 *
 * <p>A form that needs a signature is put aside while the browser visits the provider. If the same
 * subject signs in afresh there, the browser posts the form again with a confirmation code, which
 * is good once, for that session, that address and those very answers.
 */
public final class SingleSignOn implements IdentityCheck {

  static final String START = "/sign-in/oidc";
  private static final String CALLBACK = START + "/callback";
  private static final String CONFIRMATION = "confirmation";
  private static final Duration AT_PROVIDER = Duration.ofMinutes(10);
  private static final Duration TO_RESUBMIT = Duration.ofMinutes(2);
  private static final Duration CLOCK_SKEW = Duration.ofSeconds(60);

  /** Tokens state whole seconds. */
  private static final Duration ROUNDING = Duration.ofSeconds(2);

  private final OidcSettings settings;
  private final OidcClient client;
  private final Accounts accounts;
  private final Sessions sessions;
  private final OneTimeCodes codes;
  private final Supplier<URI> server;

  /** {@code server} gives the address at which browsers reach Titrate. */
  public SingleSignOn(
      OidcSettings settings,
      Database database,
      Accounts accounts,
      Sessions sessions,
      Supplier<URI> server) {
    this.settings = settings;
    this.client = new OidcClient(settings);
    this.accounts = accounts;
    this.sessions = sessions;
    this.codes = new OneTimeCodes(database);
    this.server = server;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            START,
            Route.Authentication.OPTIONAL_SESSION,
            request -> request.redirect(start(request, SignInPages.next(request), null))),
        Route.get(CALLBACK, Route.Authentication.OPTIONAL_SESSION, this::callback));
  }

  @Override
  public boolean asksPassword(User user) {
    return settings.policy().signsWithPassword(user);
  }

  @Override
  public void confirm(WebRequest request) {
    if (!settings.policy().isLinked(request.user())) {
      accounts.confirm(request.user(), request.password("password"), request.address());
      return;
    }
    String address = request.pathAndQuery();
    Map<String, List<String>> form = new TreeMap<>(request.context().formParamMap());
    form.keySet().removeAll(List.of("csrf", "password", CONFIRMATION));
    Optional<String> confirmed =
        codes.take(key(request, CONFIRMATION, request.field(CONFIRMATION)));
    if (!confirmed.equals(Optional.of(digest(address, form)))) {
      String provider = start(request, address, form);
      // Not a redirect: the pages' content security policy lets no form lead to another host.
      request.context().header("Refresh", "0; url=" + provider);
      new Page(request)
          .with("provider", settings.name())
          .with("href", provider)
          .show("account/toProvider", "Confirm that it is you");
      throw new ResponseSent();
    }
  }

  private String start(WebRequest request, String next, @Nullable Map<String, List<String>> form) {
    String state = Secrets.randomHex(32);
    OidcRequest pending = OidcRequest.start(Instant.now(), next, form);
    URI provider = client.authorizationUri(state, pending, callbackUri());
    codes.put(key(request, "state", state), Json.write(pending), AT_PROVIDER);
    return provider.toASCIIString();
  }

  private void callback(WebRequest request) {
    OidcRequest pending =
        codes
            .take(key(request, "state", request.field("state")))
            .map(stored -> Json.bind(Json.parse(stored, Integer.MAX_VALUE), OidcRequest.class))
            .orElseThrow(
                () ->
                    OidcClient.refusal("its state is unknown, used, expired or another browser's"));
    String issuer = request.query("iss");
    String code = request.query("code");
    if (issuer != null && !issuer.equals(settings.issuer())) {
      throw OidcClient.refusal("the response names another issuer");
    } else if (code == null) {
      throw OidcClient.refusal("the provider answered " + request.field("error"));
    }
    IDTokenClaimsSet claims = client.redeem(code, pending, callbackUri());
    Identity identity = new Identity(settings.issuer(), claims.getSubject().getValue());
    if (pending.form() == null) {
      signIn(request, pending, identity, claims);
    } else {
      requireSameUserAfresh(request, pending, identity, claims);
      resubmit(request, pending.next(), pending.form());
    }
  }

  private void signIn(
      WebRequest request, OidcRequest pending, Identity identity, IDTokenClaimsSet claims) {
    String statedName =
        Stream.of("name", "preferred_username", "email")
            .map(claims::getStringClaim)
            .filter(Objects::nonNull)
            .distinct()
            .collect(joining(", "));
    Optional<User> user =
        accounts.signIn(
            identity, statedName.isBlank() ? identity.subject() : statedName, request.address());
    if (user.isPresent()) {
      SignInPages.startSession(request, sessions, user.get());
      request.redirect(pending.next());
    } else {
      request.context().status(403);
      new Page(request)
          .with("subject", identity.subject())
          .show("account/notLinked", "Your account is not linked yet");
    }
  }

  private void requireSameUserAfresh(
      WebRequest request, OidcRequest pending, Identity identity, IDTokenClaimsSet claims) {
    User user =
        request.known().orElseThrow(() -> OidcClient.refusal("the signer's session had ended"));
    if (!identity.equals(user.identity())) {
      accounts.logAccess(user, "unknown", "wrong-signer", "from " + request.address());
      throw new Problem(
          403,
          "wrong-signer",
          "Nothing was signed. This browser is signed in to Titrate as "
              + user.fullName()
              + ", but a different account was used to confirm. Sign out, and sign in as yourself.");
    }
    if (!isFresh(claims, pending.startedAt())) {
      LoggerFactory.getLogger(SingleSignOn.class)
          .warn(
              "A signature was refused: a new sign-in was asked for at {}, and the token issued at {} has auth_time {}",
              pending.startedAt(),
              claims.getIssueTime().toInstant(),
              claims.getAuthenticationTime() == null
                  ? "missing"
                  : claims.getAuthenticationTime().toInstant());
      throw new Problem(
          403,
          "stale-sign-in",
          "Nothing was signed. A signature needs you to enter your credentials again, and the sign-in"
              + " service did not confirm that you had. Go back to the form and try again.");
    }
    accounts.logAccess(
        user, user.actorId(), "identity-confirmed", "by single sign-on, from " + request.address());
  }

  /**
   * Whether the user authenticated after being asked to. The comparison of durations uses only the
   * provider's clock, so it needs no allowance for skew. The other holds if tokens are backdated.
   */
  private static boolean isFresh(IDTokenClaimsSet claims, Instant asked) {
    if (claims.getAuthenticationTime() == null) {
      return false;
    }
    Instant authenticated = claims.getAuthenticationTime().toInstant();
    Duration age = Duration.between(authenticated, claims.getIssueTime().toInstant());
    return age.compareTo(Duration.between(asked, Instant.now()).plus(ROUNDING)) <= 0
        && authenticated.isAfter(asked.minus(CLOCK_SKEW));
  }

  private void resubmit(WebRequest request, String address, Map<String, List<String>> form) {
    String confirmation = Secrets.randomHex(32);
    codes.put(key(request, CONFIRMATION, confirmation), digest(address, form), TO_RESUBMIT);
    List<Field> fields = new ArrayList<>(List.of(Field.hidden(CONFIRMATION, confirmation)));
    form.forEach((name, values) -> values.forEach(value -> fields.add(Field.hidden(name, value))));
    new Page(request)
        .with("form", new Form(address, "Finish", fields))
        .show("account/resubmit", "Not recorded yet");
  }

  /** Ties a code to this browser's session, so that it is of no use in any other. */
  private static String key(WebRequest request, String purpose, String code) {
    return purpose + " " + request.csrfToken() + " " + code;
  }

  private static String digest(String address, Map<String, List<String>> form) {
    return Secrets.hash(Json.write(List.of(address, new TreeMap<>(form))));
  }

  private URI callbackUri() {
    return server.get().resolve(CALLBACK);
  }
}
