package org.titrate.formats.error;

/** A request that was understood and is not allowed. */
public final class RefusedException extends RuntimeException {
  private final String code;

  /** Programs match on {@code code}, so it never changes; the message is for people. */
  public RefusedException(String code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  public String code() {
    return code;
  }
}
