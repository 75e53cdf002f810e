package org.titrate.web.demo;

import io.javalin.http.Context;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Engine;
import org.titrate.report.words.Format;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Sessions;
import org.titrate.web.account.User;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.DemoPanel;
import org.titrate.web.layout.Frame;
import org.titrate.web.layout.Link;
import org.titrate.web.signin.SignInPages;

/** The demo's two buttons, which switch role and make the sites report, and its panel. */
public final class DemoPages {
  static final String SWITCH_ROLE = "/demo/role";
  static final String SEND_REPORTS = "/demo/reports";

  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:[0-9]+)?");

  private final Engine engine;
  private final Accounts accounts;
  private final Sessions sessions;
  private final DemoSettings demo;

  public DemoPages(Engine engine, Accounts accounts, Sessions sessions, DemoSettings demo) {
    this.engine = engine;
    this.accounts = accounts;
    this.sessions = sessions;
    this.demo = demo;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(SWITCH_ROLE, Authentication.OPTIONAL_SESSION, this::switchRole),
        Route.post(SEND_REPORTS, Authentication.OPTIONAL_SESSION, this::sendReports));
  }

  /** Has the page that answers this request show the panel. */
  public void attach(Context context) {
    context.attribute(DemoPanel.Source.ATTRIBUTE, (DemoPanel.Source) this::panel);
  }

  private void switchRole(WebRequest request) {
    signIn(request);
    request.redirect(SignInPages.next(request));
  }

  private void sendReports(WebRequest request) {
    signIn(request);
    request.redirect(SignInPages.next(request), demo.sendReports().get());
  }

  private void signIn(WebRequest request) {
    if (!isLocal(request)) {
      throw new Problem(
          403, "forbidden", "The demo's buttons work only at 127.0.0.1 or localhost.");
    }
    String name = request.field("user");
    boolean offered = demo.users().stream().anyMatch(one -> one.name().equals(name));
    User user =
        accounts.asOperator("demo").list().stream()
            .filter(one -> offered && one.name().equals(name) && !one.disabled())
            .findFirst()
            .orElseThrow(
                () ->
                    new Problem(
                        403, "forbidden", "That is not one of the demo's users, or is disabled."));
    if (request.known().filter(known -> known.name().equals(name)).isEmpty()) {
      SignInPages.startSession(request, sessions, user);
      accounts.logAccess(user, user.actorId(), "signed-in", "by the demo's role switch");
    }
  }

  /**
   * The server listens on loopback alone, but a proxy could pass others on to it, and another site
   * could point its own name at 127.0.0.1. Neither may sign in without a password.
   */
  private static boolean isLocal(WebRequest request) {
    Context context = request.context();
    return LOOPBACK_HOST.matcher(Objects.requireNonNullElse(context.header("Host"), "")).matches()
        && context.header("X-Forwarded-For") == null
        && context.header("Forwarded") == null;
  }

  private @Nullable DemoPanel panel(WebRequest request, Frame.@Nullable Banner banner) {
    // The page that reports an outage must not need the store.
    if (!isLocal(request) || request.context().statusCode() >= 500) {
      return null;
    }
    String path = request.context().path();
    String practice = Link.trial(demo.trial());
    boolean inPractice = banner != null && banner.trial().equals(demo.trial());
    boolean entrance = path.equals("/") || path.equals("/sign-in");
    boolean form = banner != null && path.startsWith(Link.trial(banner.trial()) + "/forms/");
    String next = banner != null ? Link.trial(banner.trial()) : path.equals("/") ? "/" : practice;
    LocalDate today = LocalDate.ofInstant(engine.clock().instant(), ZoneOffset.UTC);
    Map<String, String> answers = new HashMap<>();
    if (form) {
      demo.users().stream()
          .filter(one -> one.name().equals(request.user().name()))
          .forEach(one -> answers.put("password", one.credential().password()));
    }
    // An answer that the visitor has cleared must stay cleared when a form is refused.
    if (form && inPractice && !request.posted()) {
      answers.putAll(guide().answers(request));
    }
    return new DemoPanel(
        Format.day(today),
        demo.users().stream()
            .map(one -> new DemoPanel.Button(one.label(), SWITCH_ROLE, one.name(), next))
            .toList(),
        entrance || (inPractice && banner != null && banner.change() != null)
            ? guide().advice(request.known().map(User::name).orElse(""))
            : null,
        inPractice ? null : new Link("Open the practice trial", practice),
        answers);
  }

  private PracticeGuide guide() {
    return new PracticeGuide(
        demo,
        Status.of(engine.log(demo.trial()), DataCut.NONE, engine.clock().instant()),
        engine.clock().instant());
  }
}
