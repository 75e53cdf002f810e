package org.titrate.web.account;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;

/** The rows of users and their grants. */
final class UserRows {
  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._@-]{0,63}");
  private static final Pattern LINE =
      Pattern.compile("[^\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]{1,100}");

  private UserRows() {}

  /** Names match whatever their case, so that "Chair" cannot pose as "chair". */
  static String normalized(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  static String validName(String name) {
    if (!NAME.matcher(normalized(name)).matches()) {
      throw new BadInputException(
          "name: use 1 to 64 letters a-z, digits and . _ @ -, starting with a letter or digit");
    }
    return normalized(name);
  }

  static String validLine(String field, String text) {
    if (!LINE.matcher(text.strip()).matches()) {
      throw new BadInputException(field + ": give one line of 1 to 100 characters");
    }
    return text.strip();
  }

  static Optional<User> find(Sql sql, String name) {
    if (!NAME.matcher(normalized(name)).matches()) {
      return Optional.empty();
    }
    List<Grant> grants =
        sql.list(
            "SELECT role_name, trial, site FROM web_grant WHERE user_name = ?"
                + " ORDER BY trial, role_name, site",
            row -> Grant.parse(row.getString(1), row.getString(2), row.getString(3)),
            normalized(name));
    return sql.first(
        "SELECT name, full_name, disabled, must_change, email, routine_mail, issuer, subject FROM web_user WHERE name = ?",
        row ->
            new User(
                row.getString(1),
                row.getString(2),
                row.getBoolean(3),
                row.getBoolean(4),
                grants,
                row.getString(5),
                row.getString(5) == null ? null : row.getBoolean(6),
                row.getString(7) == null ? null : new Identity(row.getString(7), row.getString(8)),
                List.of()),
        normalized(name));
  }

  static Optional<User> linkedTo(Sql sql, Identity identity) {
    return sql
        .texts(
            "SELECT name FROM web_user WHERE issuer = ? AND subject = ?",
            identity.issuer(),
            identity.subject())
        .stream()
        .findFirst()
        .map(name -> get(sql, name));
  }

  static Optional<User> active(Sql sql, String name) {
    return find(sql, name).filter(user -> !user.disabled());
  }

  static User get(Sql sql, String name) {
    return find(sql, name)
        .orElseThrow(
            () ->
                new RefusedException("unknown-user", "There is no user " + validName(name) + "."));
  }

  static List<User> all(Sql sql) {
    return sql.texts("SELECT name FROM web_user ORDER BY name").stream()
        .map(name -> get(sql, name))
        .toList();
  }

  static void insert(Sql sql, String name, String fullName, String hash) {
    sql.update(
        "INSERT INTO web_user (name, full_name, password_hash, must_change, disabled)"
            + " VALUES (?, ?, ?, TRUE, FALSE)",
        name,
        fullName,
        hash);
  }

  static String passwordHash(Sql sql, User user) {
    return sql.first(
            "SELECT password_hash FROM web_user WHERE name = ?", r -> r.getString(1), user.name())
        .orElse(Passwords.DUMMY_HASH);
  }

  /** Also ends the user's sessions, which the old password opened. */
  static void setPassword(Sql sql, String name, String hash, boolean mustChange) {
    sql.update(
        "UPDATE web_user SET password_hash = ?, must_change = ? WHERE name = ?",
        hash,
        mustChange,
        name);
    Sessions.endAll(sql, name);
  }

  static void addGrant(Sql sql, String name, Grant grant) {
    sql.update(
        "INSERT INTO web_grant (user_name, role_name, trial, site) VALUES (?, ?, ?, ?)",
        key(name, grant));
  }

  static boolean removeGrant(Sql sql, String name, Grant grant) {
    String delete =
        "DELETE FROM web_grant WHERE user_name = ? AND role_name = ? AND trial = ? AND site = ?";
    return sql.update(delete, key(name, grant)) > 0;
  }

  private static Object[] key(String name, Grant grant) {
    return new Object[] {
      name, grant.role().label(), grant.trial(), Objects.requireNonNullElse(grant.site(), "")
    };
  }
}
