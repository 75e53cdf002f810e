package org.titrate.web.account;

import java.util.List;
import org.titrate.trial.command.Role;

/** A person or program known by name. A name is never reused, so the trail stays unambiguous. */
public record User(
    String name,
    String fullName,
    boolean disabled,
    boolean mustChangePassword,
    List<Grant> grants) {
  public User {
    grants = List.copyOf(grants);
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
