package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.titrate.trial.command.Reply;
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

  /** Returns only if the command was accepted, now or before. */
  static Reply send(TrialGateway gateway, WebRequest request, ObjectNode command) {
    // The content is part of the id: someone who goes back and changes an answer means a new
    // report.
    command.put("id", "form-" + Secrets.hash(request.field("nonce") + command).substring(0, 32));
    Reply reply =
        TrialGateway.isSignature(command)
            ? gateway.sign(request.user(), command, request.password("password"), request.address())
            : gateway.submit(request.user(), command);
    Reply.Fault fault = reply.error();
    if (fault == null) {
      return reply;
    }
    String why =
        fault.code().equals("stale-version")
            ? "Something was recorded while this form was open. Read the page again, then repeat."
            : fault.message().replaceFirst("^occurredAt", "The date");
    boolean toxicity =
        command.path("toxicity").booleanValue()
            || (command.path("value").booleanValue()
                && command.path("endpoint").asText().equals("toxicity"));
    throw Problem.refusal(
        fault.code(), toxicity ? why + "\nEnrolment is on hold until you mend this report." : why);
  }
}
