package org.titrate.web.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.api.DesignWarning;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Documents;
import org.titrate.report.protocol.DecisionTables;
import org.titrate.report.protocol.ProtocolSummary;
import org.titrate.simulation.check.ProtocolWarnings;
import org.titrate.trial.protocol.Protocol;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;

/** A draft's protocol as a form, and beside it what that protocol would do. */
public final class DesignPage {
  /** {@code remedy} is "key=value" if setting that would prevent the warning, and else empty. */
  public record Caution(String text, String remedy) {}

  /** What is shown beside the form. */
  public record Preview(List<String> words, List<Caution> warnings, DecisionTables tables) {}

  private final DraftStore drafts;
  private final TrialGateway gateway;

  // The warnings take some hundreds of decisions to find.
  private final Cache<Protocol, Preview> previews = Caffeine.newBuilder().maximumSize(50).build();

  DesignPage(DraftStore drafts, TrialGateway gateway) {
    this.drafts = drafts;
    this.gateway = gateway;
  }

  void answer(WebRequest request) throws IOException {
    Page page = new Page(request);
    if (!page.performed(() -> save(request))) {
      show(page, request, drafts.addressed(request));
    }
  }

  /** Throws {@link BadInputException} unless the text is a valid protocol in JSON or YAML. */
  static Map<String, String> pasted(String text) {
    JsonNode json = Documents.parse(text.getBytes(StandardCharsets.UTF_8), "The pasted protocol");
    try {
      return ProtocolForm.answers(Protocol.of(json).json());
    } catch (BadInputException e) {
      throw e.in("The pasted protocol");
    }
  }

  private void save(WebRequest request) {
    DesignDraft draft = drafts.addressed(request);
    drafts.save(draft, DraftStore.Column.DESIGN, posted(request, draft));
    draft = drafts.addressed(request);
    if (!request.field("pasted").isEmpty()) {
      drafts.save(
          draft,
          DraftStore.Column.DESIGN,
          DesignDraft.withNote(pasted(request.field("pasted")), draft.note()));
      request.redirect(draft.address(), "The form now holds the pasted protocol.");
    } else if (draft.validProtocol().isEmpty()) {
      request.redirect(draft.address());
    } else if (request.field("remedy").contains("=")) {
      String[] remedy = request.field("remedy").split("=", 2);
      boolean offered =
          preview(draft.protocol()).warnings().stream()
              .anyMatch(warning -> warning.remedy().equals(request.field("remedy")));
      if (offered) {
        Protocol remedied =
            ProtocolWarnings.remedied(
                draft.protocol(), new DesignWarning("", remedy[0], remedy[1]));
        drafts.save(
            draft,
            DraftStore.Column.DESIGN,
            DesignDraft.withNote(ProtocolForm.answers(remedied.json()), draft.note()));
      }
      request.redirect(
          draft.address(),
          offered ? "The remedy is now in the form." : "Saved. That warning no longer applies.");
    } else if (!request.fields("outcomes").isEmpty()) {
      request.redirect(
          Link.query(draft.address(), "outcomes", request.field("outcomes")) + "#pathways");
    } else {
      request.redirect(
          draft.address() + (request.field("action").equals("next") ? "/scenarios" : ""),
          "The design is saved.");
    }
  }

  private static Map<String, String> posted(WebRequest request, DesignDraft draft) {
    Map<String, String> answers = ProtocolForm.withoutBlankRows(DraftStore.posted(request));
    // The form's own kind, since another window may have pasted a different design meanwhile.
    if (DesignKinds.all().stream()
        .noneMatch(kind -> kind.kind().equals(answers.get(ProtocolForm.KIND)))) {
      answers.put(ProtocolForm.KIND, draft.kind().kind());
    }
    return answers;
  }

  private void show(Page page, WebRequest request, DesignDraft draft) {
    List<FormPart> form =
        ProtocolForm.parts(draft.design(), Workbench.amends(gateway, request.user(), draft));
    Map<String, String> errors = Map.of();
    try {
      Protocol protocol = draft.protocol();
      page.with("preview", preview(protocol));
      if (protocol.cohortSize() <= PathwayStep.MAX_COHORT
          && protocol.maxPatients() <= SimulationLimits.MAX_PATIENTS) {
        page.with(
            "pathways",
            pathways(protocol, Objects.requireNonNullElse(request.query("outcomes"), "")));
      }
    } catch (BadInputException e) {
      errors = ProtocolForm.errors(form, String.valueOf(e.getMessage()));
    }
    page.with("draft", draft)
        .with("form", form)
        .with("errors", errors)
        .with("pasted", request.field("pasted"))
        .show("workbench/design", "Design of " + draft.name());
  }

  private static PathwayStep pathways(Protocol protocol, String outcomes) {
    try {
      return PathwayStep.of(protocol, outcomes);
    } catch (IllegalArgumentException ofAnEarlierDesign) {
      return PathwayStep.of(protocol, "");
    }
  }

  private Preview preview(Protocol protocol) {
    return previews.get(
        protocol,
        unused -> {
          ProtocolSummary check = ProtocolSummary.of(protocol);
          List<Caution> warnings = new ArrayList<>();
          for (ProtocolSummary.Finding finding : check.findings()) {
            DesignWarning warning = finding.remedy();
            boolean settable = !warning.key().isEmpty() && !warning.value().isEmpty();
            warnings.add(
                new Caution(finding.text(), settable ? warning.key() + "=" + warning.value() : ""));
          }
          return new Preview(check.description(), warnings, DecisionTables.of(protocol));
        });
  }
}
