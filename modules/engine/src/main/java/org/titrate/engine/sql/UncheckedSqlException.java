package org.titrate.engine.sql;

import java.sql.SQLException;

/** Carries a database failure out to the edge of its transaction. Nothing inside may swallow it. */
public final class UncheckedSqlException extends RuntimeException {
  private final SQLException fault;

  UncheckedSqlException(SQLException fault) {
    super(fault);
    this.fault = fault;
  }

  SQLException fault() {
    return fault;
  }
}
