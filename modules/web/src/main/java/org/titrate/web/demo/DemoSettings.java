package org.titrate.web.demo;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;

/**
 * What the pages need to let a visitor play a practice trial. No configuration file can set it.
 *
 * @param preparedVersion the trial's version when the visitor takes over
 * @param lookBack a day on which what was known differs from what is known now
 * @param sendReports has the simulated sites report, and says in a sentence what they sent
 */
public record DemoSettings(
    String trial,
    long preparedVersion,
    LocalDate lookBack,
    List<DemoUser> users,
    Supplier<String> sendReports) {

  /** A user whom the visitor may become without a password. */
  public record DemoUser(String label, Grant grant, Credential credential) {
    public String name() {
      return credential.name();
    }
  }
}
