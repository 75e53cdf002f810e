package org.titrate.engine.sql;

import org.titrate.formats.error.UnavailableException;

/** Another process has the H2 file open. */
public final class StoreInUseException extends UnavailableException {
  StoreInUseException(String message, Throwable cause) {
    super(message, cause);
  }
}
