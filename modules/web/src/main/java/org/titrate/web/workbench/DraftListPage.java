package org.titrate.web.workbench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Role;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.account.User;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Page;

/** A statistician's drafts, and the ways to start one. */
final class DraftListPage {
  private static final int MAX_DOSES = 12;

  private final DraftStore drafts;
  private final TrialGateway gateway;
  private final SimulationQueue queue;

  DraftListPage(DraftStore drafts, TrialGateway gateway, SimulationQueue queue) {
    this.drafts = drafts;
    this.gateway = gateway;
    this.queue = queue;
  }

  void answer(WebRequest request) throws IOException {
    Page page = new Page(request);
    if (page.performed(() -> request.redirect(create(request).address()))) {
      return;
    }
    Table table = new Table("").text("Draft", "Design").brief("Saved");
    for (DesignDraft draft : drafts.of(request.user())) {
      boolean running = queue.last(draft).filter(SimulationRun::isActive).isPresent();
      table.add(
          new Cell(draft.trial(), draft.note()).linkedTo(draft.address()),
          new Cell(draft.kind().title(), running ? "being simulated" : ""),
          Format.utc(draft.savedAt()));
    }
    List<Field.Choice> trials =
        gateway.accesses(request.user()).stream()
            .filter(access -> access.holds(Role.STATISTICIAN))
            .map(access -> new Field.Choice(access.trial(), access.trial()))
            .toList();
    page.with("drafts", table)
        .with("kind", request.field("kind"))
        .with(
            "fields",
            List.of(
                Field.of(Field.Kind.TEXT, "trial", "Trial id")
                    .hinted(
                        "A short name without spaces, such as ONC-101. You can change it later.")
                    .answered(request.field("trial")),
                Field.of(Field.Kind.TEXT, "doses", "Number of dose levels")
                    .hinted("From 2 to " + MAX_DOSES + ". You can add and remove levels later.")
                    .answered(
                        request.posted() && !request.field("kind").isEmpty()
                            ? request.field("doses")
                            : "5")))
        .with("pasted", request.field("pasted"))
        .with(
            "amend",
            trials.isEmpty()
                ? null
                : Form.of(
                    "/workbench",
                    "Draft an amendment",
                    Field.of(Field.Kind.MENU, "amend", "Trial")
                        .hinted("The draft starts from the protocol in force.")
                        .among(trials)))
        .show("workbench/drafts", "Design workbench");
  }

  private DesignDraft create(WebRequest request) {
    User user = request.user();
    if (!request.field("pasted").isEmpty()) {
      return drafts.create(user, DesignPage.pasted(request.field("pasted")), null);
    } else if (!request.field("amend").isEmpty()) {
      TrialAccess access = gateway.trialAccess(user, request.field("amend"));
      access.require(Role.STATISTICIAN);
      return drafts.create(
          user, ProtocolForm.answers(access.status().protocolInForce().json()), null);
    }
    DesignKind kind =
        DesignKinds.all().stream()
            .filter(one -> one.kind().equals(request.field("kind")))
            .findFirst()
            .orElseThrow(() -> new BadInputException("Choose a design."));
    if (!request.field("copy").isEmpty()) {
      DesignDraft source = drafts.get(user, request.field("copy"));
      Map<String, String> design =
          kind.equals(source.kind())
              ? source.design()
              : ProtocolForm.answers(
                  StartingProtocol.redesigned(
                      (ObjectNode) Workbench.finished(source).json(), kind));
      return drafts.create(user, DesignDraft.withNote(design, "Copy of " + source.name()), source);
    }
    int doses =
        request.field("doses").matches("\\d{1,2}") ? Integer.parseInt(request.field("doses")) : 0;
    if (doses < 2 || doses > MAX_DOSES) {
      throw new BadInputException("Give a number of dose levels from 2 to " + MAX_DOSES + ".");
    }
    // A wrong id is for the draft's own form to point out, and must not change the defaults.
    ObjectNode protocol =
        StartingProtocol.of(kind, "draft", doses).put("trial", request.field("trial"));
    Map<String, String> answers = ProtocolForm.answers(protocol);
    answers.values().removeIf(String::isEmpty);
    return drafts.create(user, answers, null);
  }
}
