package org.titrate.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.engine.SampleCommands.PARIS;
import static org.titrate.engine.SampleCommands.command;
import static org.titrate.engine.SampleCommands.record;
import static org.titrate.engine.SampleCommands.toxicity;
import static org.titrate.engine.SampleCommands.withNote;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.trial.event.FreeText;

class RedactionTest extends EngineFixture {
  // No run of three letters occurs elsewhere, so H2's compression leaves these as they are.
  private static final String NAME = "Ж-ZQX-WVK-JYZ";
  private static final String HARMLESS = "QKZ_XJW_VYQ";

  @Test
  void removesATextAndItsCopiesAndLeavesTheProofs() throws IOException {
    begin("T");
    String refused = withNote(toxicity("T", "a", "nobody", false), NAME);
    send(record(PARIS, 0, "T", refused.replace("Ж", "\\u0416")));
    send(record(PARIS, 1, null, refused.substring(0, refused.length() - 1)));
    accept(
        withNote(toxicity("T", "b", "p1", false), NAME),
        withNote(toxicity("T", "c", "l1", false), HARMLESS));
    assertThat(published(engine))
        .filteredOn(message -> message.kind() != OutgoingMessage.Kind.REJECTED)
        .noneMatch(message -> text(message).contains("ZQX"));
    String checkpoint = engine.checkpoint("T");

    accept(command("T", "r", "RedactText", "'version':3,'reason':'Names a patient'"));
    assertThat(engine.log("T").texts())
        .extracting(FreeText::text)
        .containsExactly(HARMLESS, "Names a patient");
    assertThat(engine.checkpoint("T", 4)).isEqualTo(checkpoint);
    assertThat(engine.rejected(null, 10))
        .hasSize(2)
        .allSatisfy(
            one ->
                assertThat(one.bytes())
                    .asString()
                    .contains("nobody", "[redacted]")
                    .doesNotContain("ZQX"));

    engine.close();
    if (settings.database() instanceof StoreLocation.Folder data) {
      assertThat(new String(Files.readAllBytes(data.file()), ISO_8859_1))
          .matches(
              file -> file.contains(HARMLESS) && !file.contains("ZQX-WVK"), "only the kept text");
    }
  }

  @Test
  void removesATextThatCameInTheSameBatch() {
    accept(
        withNote(SampleCommands.open("T"), NAME),
        command("T", "r", "RedactText", "'version':1,'reason':'Names a patient'"));
    assertThat(engine.log("T").texts()).extracting(FreeText::version).containsExactly(2L);
  }
}
