package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.titrate.trial.command.Reply;
import org.titrate.trial.rules.Hold;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.account.Secrets;
import org.titrate.web.http.Problem;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;

/** Sends a form's command so that a double click records it once. */
final class IdempotentSender {
  private IdempotentSender() {}

  /** Goes in every form, and is new each time the form is shown. */
  static Field nonce() {
    return Field.hidden("nonce", Secrets.randomHex(16));
  }

  /** The answers are part of the id: someone who goes back and changes one means a new report. */
  static String id(WebRequest request, ObjectNode command) {
    return "form-" + Secrets.hash(request.field("nonce") + command).substring(0, 32);
  }

  /** Returns only if the command was accepted, now or before. */
  static Reply send(TrialGateway gateway, WebRequest request, ObjectNode command) {
    if (!command.has("id")) {
      command.put("id", id(request, command));
    }
    Reply reply =
        TrialGateway.isSignature(command)
            ? gateway.sign(request.user(), command, request::confirmIdentity)
            : gateway.submit(request.user(), command);
    Reply.Fault fault = reply.error();
    if (fault == null) {
      return reply;
    }
    String why =
        switch (fault.code()) {
          case "stale-version" ->
              "Something was recorded while this form was open. Read the page again, then repeat.";
          case "proposal-stands" ->
              "Another proposal has been signed. Sign that one, or tick the box that cancels it.";
          default -> fault.message().replaceFirst("^occurredAt", "The date");
        };
    boolean held =
        command.has("patient")
            && gateway
                .trialAccess(request.user(), command.path("trial").asText())
                .status()
                .holdDetails()
                .stream()
                .anyMatch(
                    hold ->
                        hold.hold() == Hold.UNREAD_REPORT
                            && command.path("patient").asText().equals(hold.patient()));
    throw Problem.refusal(
        fault.code(),
        held
            ? why + "\nEnrolment is on hold until you correct this report and send it again."
            : why);
  }
}
