package org.titrate.cli.user;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;

class UserCommandTest {
  @TempDir Path folder;

  @Test
  void aUsersWholeLifeIsInTheLog() {
    assertThat(user("add nurse --full-name Nurse --role site --trial A --site paris").out())
        .containsPattern("(?m)^[a-z2-9]{5}(-[a-z2-9]{5}){3}$");
    assertThat(user("grant nurse --role auditor --trial *").out())
        .contains("auditor in every trial");
    assertThat(user("revoke nurse --role site --trial A --site paris").out())
        .doesNotContain("paris");
    String id = Json.parse(user("token nurse --label feed --json").out()).at("/token/id").asText();
    assertThat(user("revoke-token nurse " + id).status()).isZero();
    assertThat(user("tokens nurse").out()).contains(id + "  feed: revoked");
    user("disable nurse");
    assertThat(user("list").out()).contains("nurse (Nurse), disabled");
    assertThat(Json.parse(user("log --json").out()).findValuesAsText("change"))
        .containsExactly(
            "user-added",
            "granted",
            "granted",
            "revoked",
            "token-issued",
            "token-revoked",
            "disabled");
    assertThat(user("log").out().lines()).allMatch(line -> line.length() <= 80);
  }

  @Test
  void aMistakeIsNamedAndMakesNoStore() {
    assertThat(user("list").status()).isEqualTo(2);
    assertThat(folder.resolve("data")).doesNotExist();
    CliRun siteless = user("add nurse --full-name Nurse --role site --trial A");
    assertThat(siteless.status()).isEqualTo(2);
    assertThat(siteless.err()).contains("needs the site's id");
    assertThat(folder.resolve("data")).doesNotExist();

    user("add other --full-name Other");
    CliRun unknown = user("grant nurse --role auditor --trial A");
    assertThat(unknown.status()).isEqualTo(1);
    assertThat(unknown.err()).contains("There is no user nurse.");
    assertThat(CliRun.titrate("user").status()).isEqualTo(2);
  }

  private CliRun user(String words) {
    Stream<Object> data = Stream.of("--data", folder.resolve("data"));
    return CliRun.titrate(
        Stream.concat(Stream.of(("user " + words).split(" ", -1)), data).toArray());
  }
}
