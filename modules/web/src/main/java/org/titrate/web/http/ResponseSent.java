package org.titrate.web.http;

/** Ends the handling of a request whose answer has been written. It is not a failure. */
public final class ResponseSent extends RuntimeException {
  public ResponseSent() {
    super(null, null, false, false);
  }
}
