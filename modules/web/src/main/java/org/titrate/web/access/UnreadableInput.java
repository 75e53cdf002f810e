package org.titrate.web.access;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.LenientHeader;
import org.titrate.engine.Submission;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.web.account.User;

/**
 * Tells the engine of what a site sent that cannot be read, since it may have reported a toxicity.
 */
public final class UnreadableInput {
  private UnreadableInput() {}

  /**
   * Has the engine refuse a site's request that is no command. If it names none of the user's
   * trials, it may be about any of them.
   *
   * @return the refusal; empty if the request is a command, or is not a site's
   */
  public static Optional<Reply> command(TrialGateway gateway, User user, byte[] body) {
    if (user.grants().stream().noneMatch(grant -> grant.role() == Role.SITE)
        || !mayBeLostReport(body)) {
      return Optional.empty();
    }
    String named = LenientHeader.of(body).trial();
    List<TrialAccess> trials = gateway.accesses(user);
    if (trials.stream().anyMatch(access -> access.trial().equals(named))) {
      trials = trials.stream().filter(access -> access.trial().equals(named)).toList();
    }
    List<Reply> replies = new ArrayList<>();
    for (TrialAccess access : trials) {
      if (access.holds(Role.SITE)) {
        String site = access.sites().contains(siteIn(body)) ? siteIn(body) : null;
        replies.add(submit(user, access, site, body));
      }
    }
    return replies.stream().max(Comparator.comparing(reply -> reply.warnings().size()));
  }

  /** Returns what to tell the user, if the trial is now held. */
  public static Optional<String> file(
      User user, TrialAccess access, String site, String file, String cause) {
    return submit(user, access, site, Submission.unreadableFile(access.trial(), site, file, cause))
        .warnings()
        .stream()
        .findFirst();
  }

  private static Reply submit(User user, TrialAccess access, @Nullable String site, byte[] body) {
    Actor actor = Actor.ofUser(user.name(), Role.SITE, access.ownSite(site));
    return access
        .engine()
        .submit(List.of(Submission.fromProgram(body, actor, access.trial())))
        .get(0);
  }

  private static boolean mayBeLostReport(byte[] body) {
    JsonNode json = parsed(body);
    // A signature sent to the wrong address must not have its password stored.
    if (json.has("password")
        || TrialGateway.isSignature(json)
        || json.path("type").asText().equals("OpenTrial")) {
      return false;
    }
    try {
      Commands.read(json);
      return false;
    } catch (BadInputException e) {
      return true;
    }
  }

  private static String siteIn(byte[] body) {
    return parsed(body).path("site").asText();
  }

  private static JsonNode parsed(byte[] body) {
    try {
      return Json.parse(body);
    } catch (BadInputException e) {
      return Json.mapper().missingNode();
    }
  }
}
