package org.titrate.formats.error;

/** Input that cannot be read. The message names the cause and the place. */
public class BadInputException extends RuntimeException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with the file or field it was found in put before it. */
  public BadInputException in(String place) {
    return new BadInputException(place + ": " + getMessage(), this);
  }
}
