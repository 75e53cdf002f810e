package org.titrate.cli.audit;

import java.nio.file.Path;
import org.titrate.audit.verify.Verification;
import org.titrate.audit.verify.Verifier;
import org.titrate.cli.common.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Check an audit bundle offline, and recompute every decision in it.")
final class VerifyCommand extends Subcommand {
  @Parameters(paramLabel = "BUNDLE", description = "The bundle's folder, or its zip.")
  Path bundle;

  @Mixin TrustOptions options;

  @Override
  public Integer call() {
    Verification verification = Verifier.verify(bundle, options.trust());
    if (json) {
      printJson(verification);
    } else {
      new VerificationText(out()).print(verification);
    }
    return verification.verified() ? DONE : REFUSED;
  }
}
