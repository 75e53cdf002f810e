package org.titrate.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.note.VerifierKey;
import org.titrate.engine.Engine;
import org.titrate.engine.Submission;
import org.titrate.engine.TrialSummary;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.report.status.Signatures;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;
import org.titrate.web.http.WebRequest;

/** Gives users access to their trials, and sends their commands under their own names. */
public final class TrialGateway {
  private static final String SIGNATURE = Command.ApproveDecision.class.getSimpleName();
  private static final Set<Role> WRITERS = EnumSet.complementOf(EnumSet.of(Role.AUDITOR));

  private final Engine engine;
  private final Accounts accounts;

  public TrialGateway(Engine engine, Accounts accounts) {
    this.engine = engine;
    this.accounts = accounts;
  }

  public List<TrialAccess> accesses(User user) {
    return engine.trials().stream().flatMap(trial -> trialAccess(user, trial).stream()).toList();
  }

  /** The trial that the request's path names, as its user may see it. */
  public TrialAccess trialAccess(WebRequest request) {
    return trialAccess(request.user(), request.path("trial"));
  }

  /** A trial in which the user has no role is refused just as one that does not exist. */
  public TrialAccess trialAccess(User user, String trial) {
    Optional<TrialSummary> summary =
        trial.chars().anyMatch(Character::isISOControl) ? Optional.empty() : engine.trial(trial);
    return summary
        .flatMap(found -> trialAccess(user, found))
        .orElseThrow(
            () ->
                new RefusedException(
                    "unknown-trial", "There is no such trial, or you have no role in it."));
  }

  private Optional<TrialAccess> trialAccess(User user, TrialSummary trial) {
    List<Grant> grants =
        user.grantsIn(trial.id()).stream()
            .filter(grant -> grant.site() == null || trial.sites().contains(grant.site()))
            .toList();
    return grants.isEmpty()
        ? Optional.empty()
        : Optional.of(new TrialAccess(engine, trial, grants));
  }

  public List<VerifierKey> verifierKeys() {
    return engine.verifierKeys();
  }

  public UserRejections rejections(User user) {
    return new UserRejections(engine, user, accesses(user));
  }

  /** Any command but a signature. */
  public Reply submit(User user, JsonNode command) {
    if (isSignature(command)) {
      throw new RefusedException(
          "password-required", "A signature needs your password: send it to /api/v1/signatures.");
    }
    return engine.submit(bytes(command), actor(user, command));
  }

  /** A file's commands for one site, with one sync. */
  public List<Reply> submit(
      User user, TrialAccess trialAccess, String site, List<Command> commands) {
    Actor actor = Actor.ofUser(user.name(), Role.SITE, trialAccess.ownSite(site));
    return engine.submit(
        commands.stream().map(one -> Submission.of(Commands.toBytes(one), actor)).toList());
  }

  /** The password goes no further than this. */
  public Reply sign(User user, JsonNode command, String password, String address) {
    return sign(user, command, () -> accounts.confirm(user, password, address));
  }

  /** {@code identityCheck} throws unless the user has just proved who they are. */
  public Reply sign(User user, JsonNode command, Runnable identityCheck) {
    if (!isSignature(command)) {
      throw new BadInputException("command: only " + SIGNATURE + " is signed");
    }
    Actor actor = actor(user, command);
    String note = Commands.read(command).header().note();
    identityCheck.run();
    // A bundle is read far from the list of users, so the printed name goes with the signature.
    ObjectNode named = command.deepCopy();
    named.put("note", Signatures.SIGNED_BY + user.fullName() + (note == null ? "" : ". " + note));
    return engine.submit(bytes(named), actor);
  }

  public static boolean isSignature(JsonNode command) {
    return command.path("type").asText().equals(SIGNATURE);
  }

  /**
   * The user, in the role that allows the command. One that no role of theirs allows stops here:
   * the engine would hold the trial on a refused toxicity, and a reader must not be able to.
   */
  private Actor actor(User user, JsonNode command) {
    if (!command.path("trial").isTextual()) {
      throw new BadInputException("trial: a command is a JSON object that names its trial");
    }
    String trial = command.path("trial").asText();
    boolean opens = command.path("type").asText().equals(Command.OpenTrial.class.getSimpleName());
    if (opens && user.holds(Role.STATISTICIAN, trial)) {
      return Actor.ofUser(user.name(), Role.STATISTICIAN, null);
    } else if (opens) {
      throw new RefusedException(
          "forbidden", "Opening a trial needs the role statistician for that trial's id.");
    }
    TrialAccess trialAccess = trialAccess(user, trial);
    Set<Role> allowed = allowed(command, trialAccess);
    List<Grant> fit =
        trialAccess.grants().stream().filter(g -> allowed.contains(g.role())).toList();
    if (fit.isEmpty()) {
      String roles =
          allowed.stream()
              .filter(role -> role != Role.CENTRE)
              .map(Role::label)
              .collect(Collectors.joining(" or "));
      throw new RefusedException("forbidden", "This needs the role " + roles + " in this trial.");
    }
    Grant grant = fit.size() == 1 ? fit.get(0) : bestOf(fit, siteOf(command, trialAccess));
    return Actor.ofUser(user.name(), grant.role(), grant.site());
  }

  /**
   * An unreadable command goes on to the engine, to be refused there. It goes as a site's if it
   * can, because only a site's refused toxicity holds the trial.
   */
  private static Set<Role> allowed(JsonNode command, TrialAccess trialAccess) {
    try {
      return Role.allowed(Commands.read(command));
    } catch (BadInputException unreadable) {
      if (isSignature(command)) {
        return Set.of(Role.COMMITTEE);
      }
      return trialAccess.holds(Role.SITE) ? Set.of(Role.SITE) : WRITERS;
    }
  }

  private static Grant bestOf(List<Grant> fit, @Nullable String site) {
    return fit.stream()
        .filter(grant -> grant.site() == null)
        .findFirst()
        .or(
            () ->
                fit.stream().filter(grant -> site != null && site.equals(grant.site())).findFirst())
        .orElse(fit.get(0));
  }

  private static @Nullable String siteOf(JsonNode command, TrialAccess trialAccess) {
    if (command.has("report")) {
      for (HoldDetail hold : trialAccess.status().holdDetails()) {
        if (command.path("report").asText().equals(hold.report())) {
          return hold.site();
        }
      }
    }
    return (command.has("patients") ? command.at("/patients/0") : command).path("site").asText();
  }

  private static byte[] bytes(JsonNode command) {
    return Json.write(command).getBytes(UTF_8);
  }
}
