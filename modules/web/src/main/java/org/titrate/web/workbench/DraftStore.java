package org.titrate.web.workbench;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.report.words.Format;
import org.titrate.web.account.Secrets;
import org.titrate.web.account.User;
import org.titrate.web.http.Problem;
import org.titrate.web.http.WebRequest;

/** Drafts in the database. Another user's draft is refused just as one that does not exist. */
final class DraftStore {
  static final int MAX_DRAFTS = 100;
  private static final int MAX_CHARACTERS = 200_000;
  private static final String SELECT =
      "SELECT id, user_name, saved_at, design, scenarios, settings FROM design_draft WHERE user_name = ?";

  /** Each form has its own column, so that saving one never undoes another window's work. */
  enum Column {
    DESIGN,
    SCENARIOS,
    SETTINGS
  }

  private final Database database;

  DraftStore(Database database) {
    this.database = database;
    database.migrate("workbench", DraftStore.class);
  }

  /** The latest saved first. */
  List<DesignDraft> of(User owner) {
    return database.read(
        sql -> sql.list(SELECT + " ORDER BY saved_at DESC", DraftStore::draft, owner.name()));
  }

  DesignDraft get(User owner, String id) {
    Optional<DesignDraft> found =
        id.matches("[0-9a-f]+")
            ? database.read(
                sql -> sql.first(SELECT + " AND id = ?", DraftStore::draft, owner.name(), id))
            : Optional.empty();
    return found.orElseThrow(() -> new Problem(404, "unknown-draft", "You have no such draft."));
  }

  /** The draft that the address names. */
  DesignDraft addressed(WebRequest request) {
    return get(request.user(), request.path("draft"));
  }

  /** A new draft, with the scenarios and settings of {@code source} if there is one. */
  DesignDraft create(User owner, Map<String, String> design, @Nullable DesignDraft source) {
    String id = Secrets.randomHex(8);
    database.change(
        sql -> {
          if (sql.number("SELECT COUNT(*) FROM design_draft WHERE user_name = ?", owner.name())
              >= MAX_DRAFTS) {
            throw new RefusedException(
                "too-many-drafts",
                "You may keep " + MAX_DRAFTS + " drafts at most. Delete one first.");
          }
          sql.update(
              "INSERT INTO design_draft VALUES (?, ?, ?, ?, ?, ?)",
              id,
              owner.name(),
              Instant.now(),
              text(design),
              text(source == null ? Map.of() : source.scenarios()),
              text(source == null ? Map.of() : source.settings()));
        });
    return get(owner, id);
  }

  void save(DesignDraft draft, Column column, Map<String, String> answers) {
    database.change(
        sql ->
            sql.update(
                "UPDATE design_draft SET " + column + " = ?, saved_at = ? WHERE id = ?",
                text(answers),
                Instant.now(),
                draft.id()));
  }

  void delete(DesignDraft draft) {
    database.change(sql -> sql.update("DELETE FROM design_draft WHERE id = ?", draft.id()));
  }

  /** The answers of a posted form that are not blank. */
  static Map<String, String> posted(WebRequest request) {
    Map<String, String> answers = new TreeMap<>();
    request
        .context()
        .formParamMap()
        .keySet()
        .forEach(name -> answers.put(name, request.field(name)));
    answers.values().removeIf(String::isEmpty);
    answers.keySet().removeAll(Set.of("csrf", "action", "pasted", "remedy", "outcomes"));
    return answers;
  }

  private static String text(Map<String, String> answers) {
    String text = Json.write(answers);
    if (text.length() > MAX_CHARACTERS) {
      throw Problem.tooLarge(
          "A form of a draft holds " + Format.grouped(MAX_CHARACTERS) + " characters at most.");
    }
    return text;
  }

  private static DesignDraft draft(ResultSet row) throws SQLException {
    return new DesignDraft(
        row.getString(1),
        row.getString(2),
        Sql.instant(row, 3),
        answers(row.getString(4)),
        answers(row.getString(5)),
        answers(row.getString(6)));
  }

  private static Map<String, String> answers(String text) {
    Map<String, String> answers = new TreeMap<>();
    Json.parse(text)
        .properties()
        .forEach(one -> answers.put(one.getKey(), one.getValue().asText()));
    return answers;
  }
}
