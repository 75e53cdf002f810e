package org.titrate.web;

import io.javalin.http.Context;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineMetrics;
import org.titrate.formats.error.UnavailableException;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;
import org.titrate.web.mail.MailLog;

/** Health, readiness and metrics. They need no sign-in, so they name no trial, site or person. */
final class Monitoring implements AutoCloseable {
  private static final String ROUTE = Route.class.getName();

  private final Engine engine;
  private final Map<String, BooleanSupplier> checks = new LinkedHashMap<>();
  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  // Read once for each scrape. While the store is away the last figures stand, and `up` says so.
  private volatile EngineMetrics counts = new EngineMetrics(0, 0, 0, 0, 0, 0, 0, 0, 0);
  private volatile boolean storeUp;

  private final MailLog mail;
  private volatile MailLog.Backlog unsent = new MailLog.Backlog(0, 0);

  Monitoring(Engine engine, MailLog mail, Probes probes) {
    this.mail = mail;
    this.engine = engine;
    checks.put("store", this::readCounts);
    checks.putAll(probes.checks);
    new JvmMemoryMetrics().bindTo(meters);
    gauge("titrate_store_up", "1 if the database answered this scrape", read -> storeUp ? 1 : 0);
    gauge("titrate_trials", "Trials in the store", EngineMetrics::trials);
    gauge(
        "titrate_damaged_trials",
        "Trials whose record fails its check",
        EngineMetrics::damagedTrials);
    gauge(
        "titrate_overdue_toxicity", "Toxicity outcomes overdue", EngineMetrics::overdueToxicities);
    gauge("titrate_unread_reports", "Rejected records not yet dealt with", EngineMetrics::rejected);
    gauge("titrate_unpublished", "Messages waiting for the broker", EngineMetrics::unpublished);
    gauge("titrate_mail_unsent", "Emails waiting to be sent", read -> unsent.messages());
    gauge(
        "titrate_mail_oldest_unsent_seconds",
        "How long the oldest of them has waited",
        read -> unsent.seconds());
    commands("accepted", EngineMetrics::accepted);
    commands("duplicate", EngineMetrics::duplicates);
    commands("refused", EngineMetrics::refused);
    for (Probes.Reading reading : probes.gauges) {
      Gauge.builder(reading.name(), () -> reading.value().getAsDouble())
          .description(reading.help())
          .register(meters);
    }
  }

  List<Route> routes() {
    return List.of(
        Route.get("/health", Authentication.NONE, request -> request.json(Map.of("status", "up"))),
        Route.get("/ready", Authentication.NONE, this::ready),
        Route.get("/metrics", Authentication.NONE, this::scrape));
  }

  /** A request is counted under its route's pattern, never under its own address. */
  static void mark(Context context, Route route) {
    context.attribute(ROUTE, route.toString());
  }

  void record(Context context, float milliseconds) {
    Timer.builder("titrate_http_requests")
        .description("Requests answered")
        .tag("route", Objects.requireNonNullElse(context.<String>attribute(ROUTE), "none"))
        .tag("status", Integer.toString(context.statusCode()))
        .register(meters)
        .record(Duration.ofNanos((long) (milliseconds * 1e6)));
  }

  private void ready(WebRequest request) {
    List<String> failing = checks.keySet().stream().filter(name -> !passes(name)).toList();
    if (!failing.isEmpty()) {
      throw new Problem(503, "not-ready", "Not ready: " + String.join(", ", failing) + ".");
    }
    request.json(Map.of("status", "ready"));
  }

  private boolean passes(String check) {
    return Objects.requireNonNull(checks.get(check)).getAsBoolean();
  }

  private void scrape(WebRequest request) {
    readCounts();
    request.send("text/plain; version=0.0.4", meters.scrape());
  }

  private boolean readCounts() {
    try {
      counts = engine.counts();
      unsent = mail.backlog();
      storeUp = true;
    } catch (UnavailableException away) {
      storeUp = false;
    }
    return storeUp;
  }

  private void gauge(String name, String help, ToLongFunction<EngineMetrics> figure) {
    Gauge.builder(name, () -> figure.applyAsLong(counts)).description(help).register(meters);
  }

  private void commands(String status, ToLongFunction<EngineMetrics> figure) {
    FunctionCounter.builder(
            "titrate_commands", this, self -> (double) figure.applyAsLong(self.counts))
        .description("Commands answered by this engine")
        .tag("status", status)
        .register(meters);
  }

  @Override
  public void close() {
    meters.close();
  }
}
