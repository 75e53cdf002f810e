package org.titrate.web.account;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.Role;

/**
 * A person or program known by name. A name is never reused, so the trail stays unambiguous.
 *
 * @param routineMail whether they get routine as well as safety mail; absent without an address
 * @param identity the account at an OpenID provider that signs in as this user
 * @param warnings for an administrator, each role that names a trial or site that does not exist
 */
public record User(
    String name,
    String fullName,
    boolean disabled,
    boolean mustChangePassword,
    List<Grant> grants,
    @Nullable String email,
    @Nullable Boolean routineMail,
    @Nullable Identity identity,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings) {

  private static final String ATOM = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
  private static final Pattern EMAIL =
      Pattern.compile(ATOM + "(\\." + ATOM + ")*@[A-Za-z0-9-]+(\\.[A-Za-z0-9-]+)+");

  public User {
    grants = List.copyOf(grants);
    warnings = List.copyOf(requireNonNullElse(warnings, List.of()));
  }

  public User(String name, String fullName, List<Grant> grants) {
    this(name, fullName, false, false, grants, null, null, null, List.of());
  }

  /** One bare address, so that it can be neither a list nor a second header. */
  public static String validEmail(String field, String text) {
    String address = text.strip();
    if (address.length() > 254 || !EMAIL.matcher(address).matches()) {
      throw new BadInputException(field + ": give one email address, such as chair@example.org");
    }
    return address;
  }

  public boolean wantsRoutineMail() {
    return Boolean.TRUE.equals(routineMail);
  }

  /** "active", "disabled" or "one-time password". */
  public String state() {
    return disabled ? "disabled" : mustChangePassword ? "one-time password" : "active";
  }

  /** How events and the access log name this user. */
  public String actorId() {
    return "user:" + name;
  }

  public List<Grant> grantsIn(String trial) {
    return grants.stream().filter(grant -> grant.covers(trial)).toList();
  }

  public boolean holds(Role role, String trial) {
    return grants.stream().anyMatch(grant -> grant.role() == role && grant.covers(trial));
  }

  public boolean holdsAnywhere(Role role) {
    return grants.stream().anyMatch(grant -> grant.role() == role);
  }

  /** An administrator of every trial, who alone makes users and resets passwords. */
  public boolean administersAll() {
    return grants.contains(Grant.admin());
  }
}
