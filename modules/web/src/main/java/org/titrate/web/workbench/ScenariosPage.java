package org.titrate.web.workbench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Page;

/** A draft's scenarios in a grid, each with its curves. */
final class ScenariosPage {
  private final DraftStore drafts;

  ScenariosPage(DraftStore drafts) {
    this.drafts = drafts;
  }

  void answer(WebRequest request) throws IOException {
    Page page = new Page(request);
    if (page.performed(() -> save(request))) {
      return;
    }
    DesignDraft draft = drafts.addressed(request);
    draft
        .validProtocol()
        .ifPresent(
            protocol ->
                page.with("protocol", protocol)
                    .with(
                        "entries",
                        new ScenarioGrid(draft.scenarios(), protocol.regimenIds()).entries()));
    page.with("draft", draft)
        .with("bound", new SimulationForm(draft.settings()).toxicityBound())
        .with("pasted", pasted(request))
        .show("workbench/scenarios", "Scenarios of " + draft.name());
  }

  /** Not stripped: a spreadsheet's first cell may be blank. */
  private static String pasted(WebRequest request) {
    return String.join("", request.fields("pasted"));
  }

  private void save(WebRequest request) {
    DesignDraft draft = drafts.addressed(request);
    Map<String, String> typed = DraftStore.posted(request);
    drafts.save(draft, DraftStore.Column.SCENARIOS, typed);
    Protocol protocol = Workbench.finished(draft);
    ScenarioGrid grid = new ScenarioGrid(typed, protocol.regimenIds());
    String action = request.field("action");
    List<String> notes = new ArrayList<>(List.of("The scenarios are saved."));
    if (action.matches("remove-\\d{1,3}")) {
      grid.remove(Integer.parseInt(action.substring("remove-".length())));
    } else if (action.equals("examples")) {
      grid.addExamples(protocol);
    }
    if (!pasted(request).isBlank()) {
      grid.paste(pasted(request), note -> notes.add(Format.capitalised(note) + "."));
    }
    drafts.save(draft, DraftStore.Column.SCENARIOS, grid.answers());
    if (grid.entries().stream().anyMatch(entry -> !entry.error().isEmpty())) {
      request.redirect(draft.address() + "/scenarios");
    } else {
      request.redirect(
          draft.address() + (action.equals("next") ? "/simulate" : "/scenarios"),
          String.join("\n", notes));
    }
  }
}
