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
    JsonNode json() {
      return Json.parse(body, MAX_ANSWER_BYTES);
    }

    <T> T as(Class<T> type) {
      return Json.bind(json(), type);
    }

    boolean done() {
      return status / 100 == 2;
    }

    Answer orThrow() {
      if (done()) {
        return this;
      }
      String detail = PrintableText.of(json().path("detail").asText());
      if (status >= 500) {
        throw new UnavailableException(detail);
      } else if (status == 400 || status == 413) {
        throw new BadInputException(detail);
      }
      throw new RefusedException(json().path("code").asText(), detail);
    }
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

  Answer send(String method, String path, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + "/api/v1" + path))
            .timeout(Duration.ofMinutes(2))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    try {
      return read(http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream()));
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

  private Answer read(HttpResponse<InputStream> response) throws IOException {
    try (InputStream in = response.body()) {
      String type = response.headers().firstValue("Content-Type").orElse("");
      Answer answer =
          new Answer(response.statusCode(), new String(in.readNBytes(MAX_ANSWER_BYTES), UTF_8));
      if (answer.done() ? type.startsWith("text/html") : !type.contains("problem+json")) {
        throw new UnavailableException(
            base + " answered " + answer.status() + ", and not as a Titrate engine does");
      }
      return answer;
    }
  }
}
