package org.titrate.trial.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommandHeader;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.recheck.EventRecheck;
import org.titrate.trial.state.Trial;

class DrawTest {
  private static byte[] sha256(byte[] bytes) throws GeneralSecurityException {
    return MessageDigest.getInstance("SHA-256").digest(bytes);
  }

  @Test
  void eachCohortRevealsTheNextLinkAndTakesTheRegimenItDraws() throws GeneralSecurityException {
    TrialFixture fixture =
        TrialFixture.open(
            protocol ->
                protocol
                    .put("maxPatients", 60)
                    .put("cohortSize", 1)
                    .withObject("/design")
                    .put("allocation", "randomised")
                    .remove("safety"));
    byte[] previous = HexFormat.of().parseHex(fixture.last(Fact.TrialOpened.class).commitment());
    Set<Boolean> tookBest = new HashSet<>();

    for (int k = 1; k <= 60; k++) {
      long version = fixture.cohort(k % 3 == 0 ? "T" : k % 2 == 0 ? "E" : "N").version();
      Fact.CohortEnrolled enrolled =
          (Fact.CohortEnrolled) fixture.events.get((int) version - 1).fact();
      byte[] link = HexFormat.of().parseHex(enrolled.draw().seed());
      byte[] digest = sha256(ByteBuffer.allocate(36).put("draw".getBytes(UTF_8)).put(link).array());
      double u = new BigInteger(1, digest).shiftRight(256 - 53).doubleValue() / Math.pow(2, 53);
      Map.Entry<String, Double> best =
          Collections.max(
              enrolled.decision().probabilities().entrySet(), Map.Entry.comparingByValue());

      assertThat(sha256(link)).isEqualTo(previous);
      assertThat(enrolled.draw().u()).isEqualTo(u);
      assertThat(enrolled.regimen().equals(best.getKey())).isEqualTo(u < best.getValue());
      tookBest.add(u < best.getValue());
      previous = link;
    }
    assertThat(tookBest).hasSize(2);
  }

  @Test
  void anotherSecretCannotDrawForTheTrial() {
    TrialFixture fixture = TrialFixture.open();
    Command enrol =
        new Command.EnrolCohort(
            CommandHeader.of("x", TrialFixture.TRIAL),
            List.of(new Enrollee("p", "paris")),
            EventTime.parse("2020-01-06"),
            null);
    CommandEnvironment now =
        new CommandEnvironment(Actor.CENTRE, fixture.now, List.of(), fixture::root, false);
    TrialSecret other = new TrialSecret("another secret".getBytes(UTF_8), TrialFixture.TRIAL);

    assertThat(
            TrialFixture.refused(() -> TrialRules.decide(fixture.trial, enrol, now, other)).code())
        .isEqualTo("draw-chain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"regimen\":\"B\" | \"regimen\":\"C\" | data.regimen",
        "\"toxicityKnown\":3 | \"toxicityKnown\":4 | toxicityKnown",
        "\"cohort\":2 | \"cohort\":3 | data.cohort",
        "\"u\":0. | \"u\":0.00000 | data.draw.u",
        "\"seed\":\" | \"seed\":\"00 | draw-chain",
        "\"role\":\"centre\" | \"role\":\"auditor\" | forbidden",
        "\"recordedAt\":\"2026 | \"recordedAt\":\"2025 | recordedAt"
      })
  void theRecheckNamesWhatWasForged(String from, String to, String named) {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    Trial before = fixture.log().replay();
    fixture.enrol(3);
    Event forged = Event.read(fixture.log().latest().line().replace(from, to).getBytes(UTF_8));

    assertThat(EventRecheck.fault(before, forged, fixture::root)).get().asString().contains(named);
  }
}
