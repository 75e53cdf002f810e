package org.titrate.web.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.Optional;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.json.Json;
import org.titrate.web.account.ThrottledException;

/** Why a request was not done, as RFC 9457 tells it. Programs match on {@code code}. */
public final class Problem extends RuntimeException {
  public static final String MEDIA_TYPE = "application/problem+json";

  private final int status;
  private final String code;
  private final String detail;

  public Problem(int status, String code, String detail) {
    super(detail, null, false, false);
    this.status = status;
    this.code = code;
    this.detail = detail;
  }

  public static Problem refusal(String code, String detail) {
    int status =
        switch (code) {
          case "forbidden", "wrong-password", "single-sign-on" -> 403;
          case "unknown-trial", "unknown-user", "unknown-token", "unknown-record" -> 404;
          default -> 422;
        };
    return new Problem(status, code, detail);
  }

  /** A fault that the web server found before any route was asked. */
  public static Problem ofStatus(int status) {
    return switch (status) {
      case 404 -> new Problem(404, "not-found", "There is nothing at this address.");
      case 405 -> new Problem(405, "wrong-method", "This address does not take that method.");
      case 413 -> tooLarge("The request is larger than this address takes.");
      default ->
          status >= 500
              ? new Problem(status, "internal", "The server failed. Its log says why.")
              : new Problem(status, "bad-input", "The request could not be read.");
    };
  }

  public static Problem tooLarge(String detail) {
    return new Problem(413, "too-large", detail);
  }

  /** Empty for a fault that is the server's own. */
  public static Optional<Problem> of(Exception fault) {
    String detail = String.valueOf(fault.getMessage());
    if (fault instanceof Problem problem) {
      return Optional.of(problem);
    } else if (fault instanceof RefusedException refused) {
      return Optional.of(refusal(refused.code(), detail));
    } else if (fault instanceof BadInputException) {
      return Optional.of(new Problem(400, "bad-input", detail));
    } else if (fault instanceof ThrottledException) {
      return Optional.of(new Problem(429, "throttled", detail));
    } else if (fault instanceof UnavailableException) {
      // The cause may name the database's address, which is the operator's to read in the log.
      return Optional.of(
          new Problem(
              503,
              "unavailable",
              "The database or broker is unavailable, so this may not have been done. It is safe to send the same request again."));
    } else if (fault instanceof HttpResponseException refused) {
      return Optional.of(ofStatus(refused.getStatus()));
    }
    return Optional.empty();
  }

  public int status() {
    return status;
  }

  public String detail() {
    return detail;
  }

  public ObjectNode json() {
    return Json.mapper()
        .createObjectNode()
        .put("type", "about:blank")
        .put("title", HttpStatus.forStatus(status).getMessage())
        .put("status", status)
        .put("detail", detail)
        .put("code", code);
  }

  public static Problem unknownPatient() {
    return new Problem(404, "unknown-patient", "You have no such patient.");
  }
}
