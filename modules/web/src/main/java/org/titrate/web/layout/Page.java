package org.titrate.web.layout;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.web.http.Problem;
import org.titrate.web.http.WebRequest;

/** One answer in HTML, put together step by step. The templates escape whatever they are given. */
public final class Page {
  /** What a posted form asks for. It answers the visit itself, unless it throws. */
  public interface Operation {
    void perform() throws IOException;
  }

  /** Starts a notice that must not look like routine news. */
  public static final String TAKE_NOTE = "Take note. ";

  private static final TemplateEngine TEMPLATES =
      TemplateEngine.createPrecompiled(
          null, ContentType.Html, Page.class.getClassLoader(), "org.titrate.web.template");

  private final WebRequest request;
  private final Map<String, @Nullable Object> parts = new HashMap<>();
  private Frame.@Nullable Banner banner;
  private @Nullable String fault;

  public Page(WebRequest request) {
    this.request = request;
  }

  public static void showProblem(WebRequest request, Problem problem) {
    String title =
        switch (problem.status()) {
          case 403 -> "Not allowed";
          case 404 -> "Not found";
          case 503 -> "Not available just now";
          default -> "That did not work";
        };
    new Page(request).with("detail", problem.detail()).show("problem", title);
  }

  /**
   * Does what a posted form asks.
   *
   * @return false if nothing was posted or it was refused: then the form is to be shown, and this
   *     page will say why
   */
  public boolean performed(Operation operation) throws IOException {
    if (!request.posted()) {
      return false;
    }
    try {
      operation.perform();
      return true;
    } catch (RuntimeException e) {
      Optional<Problem> refusal = Problem.of(e);
      // After an outage nobody knows that it was "not done", and a reload must resend the same
      // form.
      if (refusal.isEmpty() || refusal.get().status() >= 500) {
        throw e;
      }
      request.context().status(refusal.get().status());
      fault = refusal.get().detail();
      return false;
    }
  }

  public Page under(Frame.Banner trial) {
    banner = trial;
    return this;
  }

  public Page with(String name, @Nullable Object value) {
    parts.put(name, value);
    return this;
  }

  public void show(String template, String title) {
    DemoPanel.Source demo = request.context().attribute(DemoPanel.Source.ATTRIBUTE);
    parts.put(
        "frame",
        new Frame(
            title,
            request.context().path(),
            request.known().orElse(null),
            request.csrfToken(),
            request.takeNotice().orElse(null),
            fault,
            banner,
            demo == null ? null : demo.panel(request, banner)));
    StringOutput html = new StringOutput(32_768);
    TEMPLATES.render(template + ".jte", parts, html);
    request.send("text/html", html.toString());
  }

  /** A page that is one form under a few lines of explanation. */
  public void showForm(String title, String lead, Form form, @Nullable String cancel) {
    with("lead", lead)
        .with("form", form.refilled(request))
        .with("cancel", cancel)
        .show("ask", title);
  }
}
