package org.titrate.formats.error;

/** A database, broker or server is away. The same request may be sent again. */
public class UnavailableException extends RuntimeException {
  public UnavailableException(String message) {
    super(message);
  }

  public UnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
