package org.titrate.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.MethodNotAllowedResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.formats.error.UnavailableException;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Secrets;
import org.titrate.web.account.Sessions;
import org.titrate.web.account.ThrottledException;
import org.titrate.web.account.User;
import org.titrate.web.http.Route.Authentication;

/** Authenticates a request as its route requires, and turns any failure into an answer. */
public final class RequestFilter {
  public static final String POLICY_HEADER = "Content-Security-Policy";

  private static final Logger LOG = LoggerFactory.getLogger(RequestFilter.class);
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self';"
          + " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
  private static final String REQUEST_ATTRIBUTE = WebRequest.class.getName();

  private final Accounts accounts;
  private final Sessions sessions;
  private final Cookies cookies;
  private final Proxies proxies;
  private final IdentityCheck identityCheck;
  private final BiConsumer<WebRequest, Problem> errorPage;
  // Files are held in memory, so that no patient's data is left in a temporary folder.
  private final Semaphore uploads = new Semaphore(3, true);

  public RequestFilter(
      Accounts accounts,
      Sessions sessions,
      boolean secure,
      Proxies proxies,
      IdentityCheck identityCheck,
      BiConsumer<WebRequest, Problem> errorPage) {
    this.accounts = accounts;
    this.sessions = sessions;
    this.cookies = new Cookies(secure);
    this.proxies = proxies;
    this.identityCheck = identityCheck;
    this.errorPage = errorPage;
  }

  /** Sets the headers that every answer carries. */
  public void protect(Context response) {
    response.header(POLICY_HEADER, POLICY);
    response.header("X-Content-Type-Options", "nosniff");
    response.header("X-Frame-Options", "DENY");
    response.header("Referrer-Policy", "same-origin");
    response.header("Cross-Origin-Resource-Policy", "same-origin");
    response.header("Cache-Control", "no-store");
    if (cookies.secure()) {
      response.header("Strict-Transport-Security", "max-age=31536000");
    }
  }

  public void pass(Route route, Context context) throws IOException {
    WebRequest request = request(context);
    int limit =
        route.authentication() == Authentication.UPLOAD
            ? Upload.MAX_REQUEST_BYTES
            : WebRequest.MAX_BODY_BYTES;
    if (context.req().getContentLengthLong() > limit) {
      int stated = route.authentication() == Authentication.UPLOAD ? Upload.MAX_MEBIBYTES : 1;
      throw Problem.tooLarge("This address takes " + stated + " MiB at most.");
    }
    switch (route.authentication()) {
      case NONE -> route.action().answer(request);
      case TOKEN -> {
        request.setUser(bearer(request));
        route.action().answer(request);
      }
      case OPTIONAL_SESSION, ANY_SESSION, SESSION, UPLOAD -> handleBrowser(route, request);
    }
  }

  private User bearer(WebRequest request) {
    String header = Objects.requireNonNullElse(request.context().header("Authorization"), "");
    if (!header.toLowerCase(Locale.ROOT).startsWith("bearer ")) {
      throw new Problem(401, "unauthenticated", "Send a token: 'Authorization: Bearer TOKEN'.");
    }
    return accounts
        .bearer(header.substring("bearer ".length()).strip(), request.address())
        .orElseThrow(
            () -> new Problem(401, "unauthenticated", "The token is wrong, expired or revoked."));
  }

  private void handleBrowser(Route route, WebRequest request) throws IOException {
    Optional<User> user =
        request.sessionSecret().flatMap(secret -> sessions.user(secret, !request.unattended()));
    user.ifPresent(request::setUser);
    if (user.isEmpty() && route.authentication() != Authentication.OPTIONAL_SESSION) {
      sendToSignIn(request);
    } else if (user.filter(User::mustChangePassword).isPresent()
        && (route.authentication() == Authentication.SESSION
            || route.authentication() == Authentication.UPLOAD)) {
      request.redirect("/password");
    } else if (!request.posted()) {
      route.action().answer(request);
    } else if (route.authentication() == Authentication.UPLOAD) {
      uploads.acquireUninterruptibly();
      try {
        handleForm(route, request);
      } finally {
        uploads.release();
      }
    } else {
      handleForm(route, request);
    }
  }

  private static void handleForm(Route route, WebRequest request) throws IOException {
    Context context = request.context();
    if (context.isMultipartFormData() && route.authentication() != Authentication.UPLOAD) {
      throw new Problem(415, "bad-input", "This form takes no file.");
    }
    String from = Objects.requireNonNullElse(context.header("Sec-Fetch-Site"), "none");
    boolean ours = from.equals("same-origin") || from.equals("none");
    if (!ours || !Secrets.same(sentToken(context), request.csrfToken())) {
      throw new Problem(
          403,
          "forged-form",
          "Nothing was saved: this form is out of date, or came from another site. Go back, reload"
              + " the page and try again.");
    }
    route.action().answer(request);
  }

  /** The first read of a form parses all of it, and so meets whatever is wrong with it. */
  private static String sentToken(Context context) {
    try {
      return Objects.requireNonNullElse(context.formParam("csrf"), "");
    } catch (Exception e) { // Javalin is Kotlin, and throws checked exceptions undeclared.
      throw Problem.of(e).orElseGet(() -> Problem.ofStatus(400));
    }
  }

  private static void sendToSignIn(WebRequest request) {
    if (request.unattended()) {
      throw new Problem(401, "unauthenticated", "The session has ended.");
    }
    String next = URLEncoder.encode(request.pathAndQuery(), UTF_8);
    // Someone whose report went nowhere must be told so.
    request.redirect("/sign-in?next=" + next + (request.posted() ? "&unsaved=true" : ""));
  }

  public void fail(Exception fault, Context context) {
    if (fault instanceof ResponseSent) {
      return;
    }
    if (context.res().isCommitted()) {
      // Most often the client has gone. It can tell that a zip or a JSON document is unfinished.
      LOG.warn("An answer was cut short: {}", fault.toString());
      return;
    }
    Optional<Problem> known = Problem.of(fault);
    if (known.isEmpty()) {
      LOG.error("A request failed", fault);
    } else if (fault instanceof UnavailableException) {
      LOG.warn("{}", fault.getMessage());
      context.header("Retry-After", "5");
    } else if (fault instanceof ThrottledException throttled) {
      context.header("Retry-After", Long.toString(throttled.seconds()));
    }
    Problem problem = known.orElseGet(() -> Problem.ofStatus(500));
    context.status(problem.status());
    WebRequest request = request(context);
    if (problem.status() == 401) {
      context.header("WWW-Authenticate", "Bearer");
    }
    if (fault instanceof MethodNotAllowedResponse wrong) {
      // Javalin's one detail is the list of methods, under a key that varies with the client.
      context.header("Allow", String.join(", ", wrong.getDetails().values()));
    }
    String accepted = Objects.requireNonNullElse(context.header("Accept"), "");
    if (accepted.contains("text/html") && !context.path().startsWith("/api/")) {
      errorPage.accept(request, problem);
    } else {
      request.send(Problem.MEDIA_TYPE, problem.json() + "\n");
    }
  }

  private WebRequest request(Context context) {
    WebRequest request = context.attribute(REQUEST_ATTRIBUTE);
    if (request == null) {
      request = new WebRequest(context, cookies, proxies, identityCheck);
      context.attribute(REQUEST_ATTRIBUTE, request);
    }
    return request;
  }
}
