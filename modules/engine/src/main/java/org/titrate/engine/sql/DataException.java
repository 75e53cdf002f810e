package org.titrate.engine.sql;

import org.titrate.formats.error.BadInputException;

/** The database refused a value. That is no outage: the same transaction would fail again. */
public final class DataException extends BadInputException {
  DataException(String message, Throwable cause) {
    super(message, cause);
  }
}
