package org.titrate.web.workbench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.titrate.formats.error.RefusedException;
import org.titrate.report.page.ReportTemplates;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.Calibrator;
import org.titrate.trial.protocol.Protocol;
import org.titrate.web.http.Problem;
import org.titrate.web.http.RequestFilter;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Page;

/** Starting a simulation or a calibration, watching it, and its results. */
final class SimulationPages {
  private static final String COMPARE = "compare";

  private final DraftStore drafts;
  private final SimulationQueue queue;

  SimulationPages(DraftStore drafts, SimulationQueue queue) {
    this.drafts = drafts;
    this.queue = queue;
  }

  void simulate(WebRequest request) throws IOException {
    DesignDraft draft = drafts.addressed(request);
    Map<String, String> answers = request.posted() ? posted(request) : draft.settings();
    List<String> compared = List.of(answers.getOrDefault(COMPARE, "").split(" ", -1));
    List<DesignDraft> others =
        drafts.of(request.user()).stream().filter(other -> !other.id().equals(draft.id())).toList();
    SimulationForm form = new SimulationForm(answers);
    Page page = new Page(request);
    if (page.performed(
        () -> {
          drafts.save(draft, DraftStore.Column.SETTINGS, answers);
          List<DesignDraft> beside =
              others.stream().filter(other -> compared.contains(other.id())).toList();
          queue.start(draft, job(draft, beside, form, request.field("action").equals("calibrate")));
          request.redirect(draft.address() + "/results");
        })) {
      return;
    }
    List<Field.Choice> choices =
        others.stream()
            .map(other -> new Field.Choice(other.id(), other.name() + ". " + other.details()))
            .toList();
    page.with("draft", draft)
        .with("main", form.mainFields())
        .with("more", form.moreFields())
        .with(
            "compare",
            new Field(
                Field.Kind.ANY_OF,
                COMPARE,
                "Compare with",
                "Your other drafts can meet the same virtual patients in this draft's scenarios. They need as many dose levels as this one.",
                false,
                choices,
                compared,
                ""))
        .with("calibrates", draft.validProtocol().filter(Calibrator::tunes).isPresent())
        .show("workbench/simulate", "Simulate " + draft.name());
  }

  void results(WebRequest request) {
    DesignDraft draft = drafts.addressed(request);
    Optional<SimulationRun> run = queue.last(draft);
    new Page(request)
        .with("draft", draft)
        .with("run", run.orElse(null))
        .with(
            "changed",
            run.map(SimulationRun::draft)
                .filter(
                    then ->
                        !ProtocolForm.json(then.design()).equals(ProtocolForm.json(draft.design()))
                            || !then.scenarios().equals(draft.scenarios()))
                .isPresent())
        .show("workbench/results", "Results of " + draft.name());
  }

  void cancel(WebRequest request) {
    DesignDraft draft = drafts.addressed(request);
    queue.last(draft).ifPresent(SimulationRun::cancel);
    request.redirect(draft.address() + "/results");
  }

  /** The calibrated protocol becomes a draft of its own, so that the two can be compared. */
  void keepCalibrated(WebRequest request) {
    DesignDraft draft = drafts.addressed(request);
    Calibration calibration =
        queue
            .last(draft)
            .map(SimulationRun::output)
            .map(SimulationJob.Output::calibration)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "no-calibration", "This draft has no finished calibration. Run it again."));
    DesignDraft made =
        drafts.create(
            request.user(),
            DesignDraft.withNote(ProtocolForm.answers(calibration.protocol().json()), "Calibrated"),
            draft);
    request.redirect(made.address(), "This new draft holds the calibrated design.");
  }

  void download(WebRequest request) {
    String name = request.path("file");
    Supplier<String> file =
        queue
            .last(drafts.addressed(request))
            .map(run -> run.files().get(name))
            .orElseThrow(
                () ->
                    new Problem(
                        404, "not-found", "The draft's last run has no such file. Run it again."));
    if (name.equals(SimulationJob.REPORT) && request.query("view") != null) {
      request.send("text/html", file.get());
      request
          .context()
          .header(
              RequestFilter.POLICY_HEADER,
              ReportTemplates.CONTENT_SECURITY_POLICY + "; frame-ancestors 'none'");
    } else {
      Workbench.download(request, name, file.get());
    }
  }

  private static Map<String, String> posted(WebRequest request) {
    Map<String, String> answers = DraftStore.posted(request);
    answers.put(COMPARE, String.join(" ", request.fields(COMPARE)));
    return answers;
  }

  private static SimulationJob job(
      DesignDraft draft, List<DesignDraft> beside, SimulationForm form, boolean calibrate) {
    Protocol protocol = Workbench.finished(draft);
    List<Scenario> scenarios =
        new ScenarioGrid(draft.scenarios(), protocol.regimenIds()).scenarios();
    return calibrate
        ? SimulationJob.calibration(protocol, scenarios, form)
        : SimulationJob.simulation(
            Stream.concat(Stream.of(protocol), beside.stream().map(Workbench::finished)).toList(),
            scenarios,
            form);
  }
}
