package org.titrate.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.SizeUnit;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Engine;
import org.titrate.web.access.Downloads;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Sessions;
import org.titrate.web.account.SignInPolicy;
import org.titrate.web.api.TrialApi;
import org.titrate.web.api.UserApi;
import org.titrate.web.demo.DemoPages;
import org.titrate.web.form.FormPages;
import org.titrate.web.form.ProtocolPages;
import org.titrate.web.form.UploadPages;
import org.titrate.web.home.HomePage;
import org.titrate.web.http.IdentityCheck;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Proxies;
import org.titrate.web.http.RequestFilter;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.Upload;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Assets;
import org.titrate.web.layout.Page;
import org.titrate.web.mail.MailLog;
import org.titrate.web.mail.MailRoutes;
import org.titrate.web.mail.MailService;
import org.titrate.web.page.AccountPages;
import org.titrate.web.page.DoseConfirmationPage;
import org.titrate.web.page.RejectedPages;
import org.titrate.web.page.TrialPages;
import org.titrate.web.page.UserPages;
import org.titrate.web.signin.OidcSettings;
import org.titrate.web.signin.SignInPages;
import org.titrate.web.signin.SingleSignOn;
import org.titrate.web.workbench.Workbench;

/** The running pages and API of one engine. Closing it leaves the engine open. */
public final class WebServer implements AutoCloseable {
  private final WebSettings settings;
  private final Accounts accounts;
  private final Monitoring monitoring;
  private final List<Route> routes;
  private final Workbench workbench;
  private final Javalin javalin;
  private final @Nullable MailService mail;

  private WebServer(Engine engine, WebSettings settings, Probes probes) {
    this.settings = settings;
    HttpListener listener = new HttpListener(settings);
    Proxies proxies = new Proxies(settings.trustedProxies());
    OidcSettings oidc = settings.oidc();
    accounts = Accounts.in(engine, oidc == null ? SignInPolicy.PASSWORDS : oidc.policy());
    MailLog mailLog = new MailLog(engine.database());
    monitoring = new Monitoring(engine, mailLog, probes);
    Sessions sessions = accounts.sessions(settings.sessionIdle());
    TrialGateway gateway = new TrialGateway(engine, accounts);
    workbench = new Workbench(engine.database(), gateway);
    SingleSignOn singleSignOn =
        oidc == null
            ? null
            : new SingleSignOn(oidc, engine.database(), accounts, sessions, this::publicUri);
    DemoPages demo =
        settings.demo() == null ? null : new DemoPages(engine, accounts, sessions, settings.demo());
    routes =
        Stream.of(
                monitoring.routes(),
                new TrialApi(gateway).routes(),
                new Downloads(gateway).routes(TrialApi.TRIAL, Authentication.TOKEN),
                new UserApi(accounts).routes(),
                Assets.routes(),
                new SignInPages(accounts, sessions, oidc).routes(),
                singleSignOn == null ? List.<Route>of() : singleSignOn.routes(),
                demo == null ? List.<Route>of() : demo.routes(),
                new AccountPages(accounts).routes(),
                new MailRoutes(mailLog).routes(),
                new HomePage(gateway, accounts, mailLog).routes(),
                new DoseConfirmationPage(engine, gateway, accounts).routes(),
                new UserPages(accounts).routes(),
                new TrialPages(gateway).routes(),
                new Downloads(gateway).routes(TrialPages.TRIAL, Authentication.SESSION),
                new RejectedPages(gateway).routes(),
                new FormPages(gateway).routes(),
                new ProtocolPages(gateway).routes(),
                workbench.routes(),
                new UploadPages(gateway).routes())
            .flatMap(List::stream)
            .toList();
    RequestFilter filter =
        new RequestFilter(
            accounts,
            sessions,
            settings.secure(),
            proxies,
            singleSignOn == null ? IdentityCheck.byPassword(accounts) : singleSignOn,
            Page::showProblem);
    javalin =
        Javalin.start(
            config -> {
              listen(config, listener);
              limit(config);
              route(config, filter);
              if (demo != null) {
                config.routes.before(demo::attach);
              }
            });
    mail = settings.mail() == null ? null : new MailService(engine, settings.mail(), publicUri());
  }

  /** Returns once it is listening. */
  public static WebServer start(Engine engine, WebSettings settings, Probes probes) {
    return new WebServer(engine, settings, probes);
  }

  /** Where it listens, with no slash at the end. */
  public URI uri() {
    String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
    String scheme = settings.tls() == null ? "http" : "https";
    return URI.create(scheme + "://" + host + ":" + javalin.port());
  }

  /** Where users reach it. Never from a request's Host header, which its sender chooses. */
  private URI publicUri() {
    return settings.publicUrl() == null ? uri() : settings.publicUrl();
  }

  public Accounts accounts() {
    return accounts;
  }

  List<Route> routes() {
    return routes;
  }

  @Override
  public void close() {
    workbench.close();
    javalin.stop();
    if (mail != null) {
      mail.close();
    }
    monitoring.close();
  }

  private static void listen(JavalinConfig config, HttpListener listener) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    QueuedThreadPool threads = new QueuedThreadPool(64, 4);
    threads.setName("web");
    config.jetty.threadPool = threads;
    config.jetty.addConnector(listener::open);
    config.jetty.modifyServer(
        server -> {
          server.setErrorHandler(WebServer::malformed);
          // A command in hand gets its reply before the server stops.
          server.setStopTimeout(5_000);
        });
  }

  private static void limit(JavalinConfig config) {
    config.http.maxRequestSize = WebRequest.MAX_BODY_BYTES;
    config.http.prefer405over404 = true;
    // Compressing a page that holds both a secret and a visitor's text can leak the secret.
    config.http.compressionStrategy = CompressionStrategy.NONE;
    // Jetty counts a multipart form's plain fields against this, and a carried file is one.
    config.jetty.modifyServletContextHandler(
        handler -> handler.setMaxFormContentSize(Upload.MAX_REQUEST_BYTES));
    config.jetty.multipartConfig.maxFileSize(Upload.MAX_REQUEST_BYTES, SizeUnit.BYTES);
    config.jetty.multipartConfig.maxInMemoryFileSize(Upload.MAX_REQUEST_BYTES, SizeUnit.BYTES);
    config.jetty.multipartConfig.maxTotalRequestSize(Upload.MAX_REQUEST_BYTES, SizeUnit.BYTES);
  }

  private void route(JavalinConfig config, RequestFilter filter) {
    config.routes.before(filter::protect);
    for (Route route : routes) {
      Handler handler =
          context -> {
            Monitoring.mark(context, route);
            filter.pass(route, context);
          };
      config.routes.addHttpHandler(route.method(), route.path(), handler);
      if (route.method().equals(HandlerType.GET)) {
        // Left alone, Javalin answers every HEAD with 200, even that of a failing readiness check.
        config.routes.addHttpHandler(HandlerType.HEAD, route.path(), handler);
      }
    }
    config.routes.exception(Exception.class, filter::fail);
    config.routes.exception(HttpResponseException.class, filter::fail);
    config.requestLogger.http(monitoring::record);
  }

  /** Answers a request so malformed that Jetty refused it before any route. */
  private static boolean malformed(Request request, Response response, Callback done) {
    response.getHeaders().put("Content-Type", Problem.MEDIA_TYPE);
    Content.Sink.write(response, true, Problem.ofStatus(response.getStatus()).json() + "\n", done);
    return true;
  }
}
