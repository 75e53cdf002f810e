package org.titrate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.titrate.formats.json.Json;

/** Someone who calls the server: with a token on the API, and with cookies on the pages. */
final class TestClient {
  static final String FORM = "application/x-www-form-urlencoded";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(int status, HttpHeaders headers, String body) {
    String header(String name) {
      return headers.firstValue(name).orElse("");
    }

    JsonNode json() {
      return Json.parse(body, 1 << 26);
    }

    String code() {
      return json().path("code").asText();
    }

    String hidden(String name) {
      Matcher field = Pattern.compile("name=\"" + name + "\" value=\"([^\"]*)\"").matcher(body);
      return field.find() ? field.group(1) : "";
    }
  }

  final Map<String, String> cookies = new HashMap<>();
  private final URI server;
  private final String token;

  TestClient(URI server, String token) {
    this.server = server;
    this.token = token;
  }

  Answer get(String path, String... headers) {
    return send("GET", path, BodyPublishers.noBody(), headers);
  }

  Answer post(String path, Object json) {
    String body = json instanceof String text ? text : Json.write(json);
    return send("POST", path, BodyPublishers.ofString(body), "Content-Type", "application/json");
  }

  String csrf() {
    return get("/sign-in").hidden("csrf");
  }

  /** Posts a form as its page would; {@code fields} are names and values in turn. */
  Answer submit(String path, String... fields) {
    String body = "csrf=" + csrf() + "&" + encoded(fields);
    return send("POST", path, BodyPublishers.ofString(body), "Content-Type", FORM);
  }

  /** Posts a multipart form with one part, which is a plain field if it has no file name. */
  Answer upload(String path, String field, String fileName, byte[] content) {
    String part = "--edge\r\nContent-Disposition: form-data; name=";
    String head =
        part
            + "\"csrf\"\r\n\r\n"
            + csrf()
            + "\r\n"
            + part
            + "\""
            + field
            + "\""
            + (fileName == null ? "" : "; filename=\"" + fileName + "\"")
            + "\r\n\r\n";
    BodyPublisher body =
        BodyPublishers.concat(
            BodyPublishers.ofString(head),
            BodyPublishers.ofByteArray(content),
            BodyPublishers.ofString("\r\n--edge--\r\n"));
    return send("POST", path, body, "Content-Type", "multipart/form-data; boundary=edge");
  }

  /** The page that a redirect leads to. */
  Answer follow(Answer redirect) {
    return get(redirect.header("Location"));
  }

  static String encoded(String... fields) {
    return IntStream.range(0, fields.length / 2)
        .mapToObj(i -> fields[2 * i] + "=" + URLEncoder.encode(fields[2 * i + 1], UTF_8))
        .collect(joining("&"));
  }

  Answer send(String method, String path, BodyPublisher body, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + path));
    request.method(method, body).header("Accept", "text/html");
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    if (!cookies.isEmpty()) {
      request.header(
          "Cookie", cookies.entrySet().stream().map(Object::toString).collect(joining("; ")));
    }
    try {
      HttpResponse<String> response =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      for (String cookie : response.headers().allValues("Set-Cookie")) {
        String[] pair = cookie.substring(0, cookie.indexOf(';')).split("=", 2);
        cookies.put(pair[0], pair[1]);
      }
      return new Answer(response.statusCode(), response.headers(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
