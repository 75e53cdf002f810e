package org.titrate.web.account;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.TrialSummary;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Role;

/** One role in one trial, or in {@link #EVERY_TRIAL}. The site role names its site. */
public record Grant(Role role, String trial, @Nullable String site) {
  public static final String EVERY_TRIAL = "*";

  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  public Grant {
    if (role == Role.CENTRE) {
      throw unknown("centre");
    }
    if (!trial.equals(EVERY_TRIAL) && !ID.matcher(trial).matches()) {
      throw new BadInputException("trial: give a trial's id, or * for every trial");
    }
    if (role == Role.SITE && (site == null || !ID.matcher(site).matches())) {
      throw new BadInputException("site: the site role needs the site's id, as in the protocol");
    }
    if (role != Role.SITE && site != null) {
      throw new BadInputException("site: only the site role belongs to a site");
    }
  }

  public static Grant admin() {
    return of(Role.ADMIN, EVERY_TRIAL);
  }

  public static Grant of(Role role, String trial) {
    return new Grant(role, trial, null);
  }

  public static Grant site(String trial, String site) {
    return new Grant(Role.SITE, trial, site);
  }

  /** From what a person typed; a blank site is none. */
  public static Grant parse(String role, String trial, @Nullable String site) {
    Role named =
        Arrays.stream(Role.values())
            .filter(known -> known.name().equalsIgnoreCase(role.strip()))
            .findFirst()
            .orElseThrow(() -> unknown(role));
    return new Grant(named, trial.strip(), site == null || site.isBlank() ? null : site.strip());
  }

  public boolean covers(String trialId) {
    return trial.equals(EVERY_TRIAL) || trial.equals(trialId);
  }

  /** Such as "site paris in DEMO". */
  public String inWords() {
    return role.label()
        + (site == null ? "" : " " + site)
        + " in "
        + (trial.equals(EVERY_TRIAL) ? "every trial" : trial);
  }

  /** Why this role opens none of these trials, if it does not. It may be given ahead of time. */
  public Optional<String> warning(List<TrialSummary> trials) {
    List<TrialSummary> covered = trials.stream().filter(one -> covers(one.id())).toList();
    List<String> sites =
        covered.stream().flatMap(one -> one.sites().stream()).distinct().sorted().toList();
    String role = "The role " + inWords() + " has no effect yet: ";
    if (covered.isEmpty() && !trial.equals(EVERY_TRIAL)) {
      return Optional.of(role + "there is no trial " + trial + ".");
    } else if (site != null && !sites.contains(site)) {
      String known = sites.isEmpty() ? "" : " The sites are " + Format.list(sites) + ".";
      return Optional.of(role + "there is no site " + site + "." + known);
    }
    return Optional.empty();
  }

  private static BadInputException unknown(String role) {
    return new BadInputException(
        "role: '" + role + "' is not one of admin, statistician, committee, site, auditor");
  }
}
