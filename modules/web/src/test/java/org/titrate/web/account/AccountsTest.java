package org.titrate.web.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.Role;

/** Each call makes its own {@link Accounts}, as if every request met another engine. */
class AccountsTest {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final Duration IDLE = Duration.ofMinutes(30);
  // Too long to be anyone's password, so it is refused without the cost of a hash.
  private static final String GUESS = "x".repeat(300);

  @Nested
  class OnH2 extends Rules {
    @BeforeAll
    void open(@TempDir Path folder) {
      use(new StoreLocation.Folder(folder));
    }

    @AfterAll
    void close() {
      database.close();
    }
  }

  @Nested
  @Tag("integration")
  class OnPostgres extends Rules {
    private EmbeddedPostgres postgres;

    @BeforeAll
    void open() throws IOException {
      postgres =
          EmbeddedPostgres.builder()
              .setPGStartupWait(Duration.ofMinutes(2))
              .setServerConfig("listen_addresses", "127.0.0.1")
              .setLocaleConfig("encoding", "UTF8")
              .start();
      String url = "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres";
      use(new StoreLocation.Postgres(url, "postgres", null, 8));
    }

    @AfterAll
    void close() throws IOException {
      database.close();
      postgres.close();
    }
  }

  @Test
  void aHashFromTheArgon2ReferenceImplementationIsRead() {
    String published =
        "$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$nf65EOgLrQMR/uIPnA4rEsF5h7TKyQwu9U1bMCHGi/4";
    assertThat(Passwords.matches("password", published)).isTrue();
    assertThat(Passwords.matches("Password", published)).isFalse();
  }

  @Test
  void anAccentMatchesHoweverTheKeyboardSendsIt() {
    assertThat(
            Passwords.matches(
                "cafe\u0301 au lait chaud", Passwords.hash("caf\u00e9 au lait chaud")))
        .isTrue();
  }

  @Test
  void aGrantNamesASiteExactlyWhenItIsASites() {
    assertThatThrownBy(() -> Grant.parse("site", "A", " ")).hasMessageStartingWith("site:");
    assertThatThrownBy(() -> Grant.parse("auditor", "A", "paris")).hasMessageStartingWith("site:");
    assertThatThrownBy(() -> Grant.parse("centre", "A", null)).hasMessageStartingWith("role:");
    assertThatThrownBy(() -> Grant.parse("auditor", "A*", null)).hasMessageStartingWith("trial:");
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  abstract static class Rules {
    Database database;

    final void use(StoreLocation location) {
      database = Database.open(location);
      assertThat(after(0).createFirstAdmin()).isPresent();
    }

    private Accounts after(long minutes) {
      return new Accounts(
          database,
          Clock.fixed(START.plusSeconds(60 * minutes), ZoneOffset.UTC),
          SignInPolicy.PASSWORDS,
          List::of);
    }

    private Users users() {
      return after(0).asOperator("test");
    }

    private User named(String name) {
      return database.read(sql -> UserRows.get(sql, name));
    }

    @Test
    void onlyTheFirstStartMakesAnAdministratorWhoCannotLockEveryoneOut() {
      assertThat(after(0).createFirstAdmin()).isEmpty();
      Users own = after(0).as(named("admin"));
      assertThatThrownBy(() -> own.disable("Admin")).hasMessageContaining("your own");
      assertThatThrownBy(() -> own.revoke("admin", Grant.admin())).hasMessageContaining("your own");
      assertThatThrownBy(() -> own.add("ADMIN", "Twin", List.of())).hasMessageContaining("already");
      assertThatThrownBy(() -> own.add("a b", "Spaced", List.of()))
          .isInstanceOf(BadInputException.class);
    }

    @Test
    void noSecretIsStored() {
      Credential given = users().add("stored", "Stored", List.of());
      String token = users().issueToken("stored", "feed", 1).secret();
      String session = after(0).sessions(IDLE).start(named("stored"));
      after(0).authenticate(given.password(), GUESS, "here");
      List<String> cells = new ArrayList<>();
      for (String table : List.of("user", "token", "session", "attempt", "access_log")) {
        database.read(
            sql ->
                sql.list(
                    "SELECT * FROM web_" + table,
                    row -> {
                      for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                        cells.add(row.getString(i));
                      }
                      return table;
                    }));
      }
      assertThat(cells.toString())
          .contains("$argon2id$v=19$m=19456,t=2,p=1$")
          .doesNotContain(given.password(), token.substring(token.length() - 64), session);
    }

    @Test
    void grantsAndRevocationsActAtOnceAndAreLogged() {
      Accounts accounts = after(1);
      Users users = accounts.as(named("admin"));
      users.add("logged", "Logged", List.of(Grant.site("A", "paris")));
      String session = accounts.sessions(IDLE).start(named("logged"));
      users.revoke("logged", Grant.site("A", "paris"));
      assertThat(accounts.sessions(IDLE).user(session, true).orElseThrow().grants()).isEmpty();
      assertThatThrownBy(() -> users.revoke("logged", Grant.site("A", "paris")))
          .hasMessageContaining("was not granted");
      assertThat(users.log(null).stream().filter(change -> change.user().equals("logged")))
          .extracting(change -> change.actor() + " " + change.change() + " " + change.detail())
          .containsExactly(
              "user:admin revoked site paris in A",
              "user:admin granted site paris in A",
              "user:admin user-added Logged");
    }

    @Test
    void theAdministratorOfOneTrialReachesNoOther() {
      users()
          .add("local", "Local", List.of(Grant.of(Role.ADMIN, "A"), Grant.of(Role.AUDITOR, "B")));
      Users local = after(0).as(named("local"));
      assertThatThrownBy(() -> local.grant("local", Grant.admin())).hasMessageContaining("Only");
      users().add("elsewhere", "Elsewhere", List.of(Grant.of(Role.COMMITTEE, "B")));
      assertThat(local.list())
          .flatExtracting(User::grants)
          .filteredOn(grant -> grant.trial().equals("B"))
          .as("only their own role in the other trial")
          .containsExactly(Grant.of(Role.AUDITOR, "B"));
    }

    @Test
    void aSessionEndsWhenIdleEvenIfItsPageKeepsAskingAndAlwaysAfterTwelveHours() {
      String idle = after(0).sessions(IDLE).start(named("admin"));
      String busy = after(0).sessions(IDLE).start(named("admin"));
      assertThat(after(29).sessions(IDLE).user(idle, false)).isPresent();
      assertThat(after(31).sessions(IDLE).user(idle, true)).isEmpty();
      for (int minutes = 29; minutes < 720; minutes += 29) {
        assertThat(after(minutes).sessions(IDLE).user(busy, true)).isPresent();
      }
      assertThat(after(721).sessions(IDLE).user(busy, true)).isEmpty();
    }

    @Test
    void expiryAResetAndDisablingEachEndAccess() {
      users().add("ended", "Ended", List.of());
      String token = users().issueToken("ended", "feed", 1).secret();
      String session = after(0).sessions(IDLE).start(named("ended"));
      assertThat(after(24 * 60 - 1).bearer(token, "here")).isPresent();
      assertThat(after(24 * 60).bearer(token, "here")).isEmpty();
      Credential reset = users().resetPassword("ended");
      assertThat(after(0).bearer(token, "here")).isEmpty();
      assertThat(after(0).sessions(IDLE).user(session, true)).isEmpty();
      String second = users().issueToken("ended", "feed", 1).secret();
      users().disable("ended");
      assertThat(after(0).authenticate("ended", reset.password(), "here")).isEmpty();
      users().enable("ended");
      assertThat(after(0).authenticate("ended", reset.password(), "here")).isPresent();
      assertThat(after(0).bearer(second, "here")).isEmpty();
    }

    @Test
    void fiveWrongGuessesStopThatAddressButNotTheUserElsewhere() {
      String password = users().add("guessed", "Guessed", List.of()).password();
      IntStream.range(0, 5).forEach(i -> after(0).authenticate("guessed", GUESS, "there"));
      assertThatThrownBy(() -> after(0).authenticate("Guessed", password, "there"))
          .isInstanceOf(ThrottledException.class);
      assertThat(after(0).authenticate("guessed", password, "home")).isPresent();
      assertThat(after(1).authenticate("guessed", password, "there")).isPresent();
    }

    @Test
    void guessesFromManyAddressesOrAtManyNamesAreStoppedToo() {
      IntStream.range(0, 20).forEach(i -> after(0).authenticate("spread", GUESS, "host " + i));
      assertThatThrownBy(() -> after(0).authenticate("spread", GUESS, "fresh"))
          .isInstanceOf(ThrottledException.class);
      IntStream.range(0, 50).forEach(i -> after(0).authenticate("name" + i, GUESS, "sprayer"));
      assertThatThrownBy(() -> after(0).authenticate("fresh", GUESS, "sprayer"))
          .isInstanceOf(ThrottledException.class);
    }

    @Test
    void guessesSentAllAtOnceGainNothing() throws Exception {
      Callable<Boolean> guess =
          () -> {
            try {
              return after(0).authenticate("raced", GUESS, "racer").isEmpty();
            } catch (ThrottledException stopped) {
              return false;
            }
          };
      ExecutorService threads = Executors.newFixedThreadPool(6);
      int looked = 0;
      for (Future<Boolean> one : threads.invokeAll(Collections.nCopies(18, guess))) {
        looked += one.get() ? 1 : 0;
      }
      threads.shutdown();
      assertThat(looked).isEqualTo(5);
    }

    @Test
    void guessingATokenIsStoppedWithoutLockingOutItsNeighbours() {
      String token = users().issueToken("admin", "guessed", 1).secret();
      String neighbour = users().issueToken("admin", "neighbour", 1).secret();
      String wrong = token.substring(0, token.length() - 64) + "0".repeat(64);
      IntStream.range(0, 20).forEach(i -> assertThat(after(0).bearer(wrong, "ward")).isEmpty());
      assertThatThrownBy(() -> after(0).bearer(token, "ward"))
          .isInstanceOf(ThrottledException.class);
      assertThat(after(0).bearer(neighbour, "ward")).isPresent();
    }
  }
}
