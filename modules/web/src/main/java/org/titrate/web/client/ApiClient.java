package org.titrate.web.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;

/** One engine's API. It follows no redirect, so the token goes nowhere but where it was told. */
final class ApiClient {
  /** An answer of the API: what was asked for, or else a problem. */
  record Answer(int status, String body) {
    static Answer read(int status, InputStream body) throws IOException {
      return new Answer(status, new String(body.readNBytes(MAX_ANSWER_BYTES), UTF_8));
    }

    JsonNode json() {
      return Json.parse(body, MAX_ANSWER_BYTES);
    }

    <T> T as(Class<T> type) {
      JsonNode json = json();
      try {
        return Json.bind(json, type);
      } catch (BadInputException e) {
        // Passing over what this release does not know could hide an override or an alert.
        throw e.in(
            "the server's answer cannot be read; use the same release of Titrate as it runs");
      }
    }

    static boolean isDone(int status) {
      return status / 100 == 2;
    }

    boolean done() {
      return isDone(status);
    }

    Answer orThrow() {
      if (done()) {
        return this;
      }
      throw problem();
    }

    RuntimeException problem() {
      String detail = PrintableText.of(json().path("detail").asText());
      if (status >= 500) {
        return new UnavailableException(detail);
      } else if (status == 400 || status == 413) {
        return new BadInputException(detail);
      }
      return new RefusedException(json().path("code").asText(), detail);
    }
  }

  interface BodyReader<T> {
    T read(InputStream body) throws IOException;
  }

  private interface ResponseReader<T> {
    T read(int status, InputStream body) throws IOException;
  }

  private static final int MAX_ANSWER_BYTES = 256 << 20;

  private final String base;
  private final @Nullable String token;
  private final HttpClient http;

  ApiClient(URI address, @Nullable String token) {
    boolean web = List.of("http", "https").contains(String.valueOf(address.getScheme()));
    if (!web
        || address.getHost() == null
        || address.getPort() > 65_535
        || address.getRawUserInfo() != null
        || address.getRawQuery() != null
        || address.getRawFragment() != null) {
      throw new BadInputException("--server: give an address such as https://titrate.example.org");
    }
    base = address.toString().replaceAll("/+$", "");
    this.token = token;
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10));
    CertificateAuthorities.named().ifPresent(client::sslContext);
    http = client.build();
  }

  static ApiClient withToken(URI address, @Nullable String token) {
    if (token == null || !token.strip().matches("[\\x21-\\x7e]{1,200}")) {
      throw new BadInputException(
          "--server needs a token in TITRATE_TOKEN; 'titrate user login' gives one");
    }
    return new ApiClient(address, token.strip());
  }

  static String encoded(Object text) {
    return URLEncoder.encode(text.toString(), UTF_8).replace("+", "%20");
  }

  /** {@code &name=value}, or nothing if there is no value. */
  static String parameter(String name, @Nullable Object value) {
    return value == null ? "" : "&" + name + "=" + encoded(value);
  }

  Answer get(String path) {
    return send("GET", path, new byte[0]).orThrow();
  }

  Answer post(String path, Object body) {
    return send("POST", path, Json.write(body).getBytes(UTF_8)).orThrow();
  }

  /** Gets an answer that may be too large to hold, and reads it as it arrives. */
  <T> T stream(String path, BodyReader<T> reader) {
    return exchange(
        "GET",
        path,
        new byte[0],
        (status, body) -> {
          if (!Answer.isDone(status)) {
            throw Answer.read(status, body).problem();
          }
          return reader.read(body);
        });
  }

  Answer send(String method, String path, byte[] body) {
    return exchange(method, path, body, Answer::read);
  }

  private <T> T exchange(String method, String path, byte[] body, ResponseReader<T> reader) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + "/api/v1" + path))
            .timeout(Duration.ofMinutes(2))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    try {
      return read(http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream()), reader);
    } catch (SSLException e) {
      throw new UnavailableException(
          "no trusted TLS connection to "
              + base
              + "; if its certificate is from your own"
              + " authority, name that authority's PEM file in TITRATE_CA_FILE",
          e);
    } catch (IOException e) {
      throw new UnavailableException(
          "no answer from " + base + "; it is safe to send the same commands again", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("interrupted while waiting for " + base, e);
    }
  }

  private <T> T read(HttpResponse<InputStream> response, ResponseReader<T> reader)
      throws IOException {
    try (InputStream in = response.body()) {
      int status = response.statusCode();
      String type = response.headers().firstValue("Content-Type").orElse("");
      if (Answer.isDone(status) ? type.startsWith("text/html") : !type.contains("problem+json")) {
        throw new UnavailableException(
            base + " answered " + status + ", and not as a Titrate engine does");
      }
      return reader.read(status, in);
    }
  }
}
