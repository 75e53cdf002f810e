package org.titrate.engine.sql;

import org.titrate.formats.error.UnavailableException;

/** It is the database that is away, and not the broker. */
public final class DatabaseUnavailableException extends UnavailableException {
  public DatabaseUnavailableException(String message) {
    super(message);
  }

  DatabaseUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
