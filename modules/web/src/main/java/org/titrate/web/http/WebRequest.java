package org.titrate.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.UploadedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.web.account.Secrets;
import org.titrate.web.account.User;

/** One request: who makes it, what it says, and the ways to answer. */
public final class WebRequest {
  /** A command of 1 MiB, and a password beside it. */
  public static final int MAX_BODY_BYTES = (1 << 20) + 4096;

  private static final String SESSION = "session";
  private static final String NOTICE = "notice";
  private static final int LONGEST_NOTICE = 900;

  private final Context context;
  private final Cookies cookies;
  private final Proxies proxies;
  private final IdentityCheck identityCheck;
  private @Nullable User user;
  private @Nullable String secret;

  WebRequest(Context context, Cookies cookies, Proxies proxies, IdentityCheck identityCheck) {
    this.identityCheck = identityCheck;
    this.context = context;
    this.cookies = cookies;
    this.proxies = proxies;
    secret = cookies.get(context, SESSION).filter(s -> s.matches("[0-9a-f]{64}")).orElse(null);
  }

  public Context context() {
    return context;
  }

  /** Only on a route that requires a signed-in user. */
  public User user() {
    return Objects.requireNonNull(user, "the route does not require a signed-in user");
  }

  public Optional<User> known() {
    return Optional.ofNullable(user);
  }

  void setUser(User known) {
    user = known;
  }

  /** Whether a form that calls {@link #confirmIdentity} needs a field named {@code password}. */
  public boolean asksPassword() {
    return identityCheck.asksPassword(user());
  }

  /**
   * Returns only if the user has just proved who they are, by password or at the OpenID provider.
   * The form may be posted a second time for this, so call it before changing anything.
   */
  public void confirmIdentity() {
    identityCheck.confirm(this);
  }

  public String address() {
    return proxies.client(context);
  }

  public boolean posted() {
    return context.method().equals(HandlerType.POST);
  }

  public String pathAndQuery() {
    return context.path() + (context.queryString() == null ? "" : "?" + context.queryString());
  }

  public String path(String name) {
    return context.pathParam(name);
  }

  /** A parameter of the address; null if absent or blank. */
  public @Nullable String query(String name) {
    String value = context.queryParam(name);
    return value == null || value.isBlank() ? null : value.strip();
  }

  public @Nullable Instant instant(String name) {
    String text = query(name);
    try {
      return text == null ? null : Instant.parse(text);
    } catch (DateTimeParseException e) {
      throw new BadInputException(name + ": give a time such as 2025-01-27T14:30:00Z", e);
    }
  }

  /** A field of the posted form without its outer spaces, else of the address; else empty. */
  public String field(String name) {
    String value = posted() ? context.formParam(name) : null;
    return Objects.requireNonNullElse(value == null ? query(name) : value, "")
        .replace("\r\n", "\n")
        .strip();
  }

  public List<String> fields(String name) {
    return posted() ? context.formParams(name) : List.of();
  }

  /** Exactly as typed, and never from the address, which ends up in logs. */
  public String password(String name) {
    return Objects.requireNonNullElse(context.formParam(name), "");
  }

  public Optional<Upload> file(String name) throws IOException {
    UploadedFile file = context.isMultipartFormData() ? context.uploadedFile(name) : null;
    if (file == null || (file.size() == 0 && file.filename().isEmpty())) {
      return Optional.empty();
    }
    if (file.size() > Upload.MAX_MEBIBYTES << 20) {
      throw Problem.tooLarge("A file may have " + Upload.MAX_MEBIBYTES + " MiB at most.");
    }
    try (InputStream content = file.content()) {
      return Optional.of(new Upload(file.filename(), content.readAllBytes()));
    }
  }

  public byte[] body() throws IOException {
    byte[] body = context.req().getInputStream().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      throw Problem.tooLarge("A request may have 1 MiB at most.");
    }
    return body;
  }

  public void json(Object answer) {
    send("application/json", Json.write(answer) + "\n");
  }

  /** For an answer that grows with a trial: it is sent as it is written, and never held whole. */
  public void streamJson(Object answer) throws IOException {
    Writer out =
        new OutputStreamWriter(context.contentType("application/json").outputStream(), UTF_8);
    Json.write(answer, out);
    out.append('\n').flush();
  }

  public void send(String mediaType, String text) {
    boolean isText = mediaType.startsWith("text/");
    context.contentType(isText ? mediaType + "; charset=utf-8" : mediaType);
    context.result(text.getBytes(UTF_8));
  }

  public void download(String fileName, String mediaType, byte[] bytes) {
    attach(fileName, mediaType).result(bytes);
  }

  /** Starts a download that is too large to hold. Nothing can be refused after this. */
  public OutputStream download(String fileName, String mediaType) {
    return attach(fileName, mediaType).outputStream();
  }

  private Context attach(String fileName, String mediaType) {
    String plain = fileName.replaceAll("[^A-Za-z0-9._-]", "_");
    context.header("Content-Disposition", "attachment; filename=\"" + plain + "\"");
    return context.contentType(mediaType);
  }

  public void redirect(String path) {
    context.status(303).header("Location", path);
  }

  /** Redirects, and has the next page say what was done. */
  public void redirect(String path, String notice) {
    String cut =
        notice.length() > LONGEST_NOTICE ? notice.substring(0, LONGEST_NOTICE) + "…" : notice;
    String text = Base64.getUrlEncoder().withoutPadding().encodeToString(cut.getBytes(UTF_8));
    cookies.set(context, NOTICE, text + "." + sessionMac("notice " + text));
    redirect(path);
  }

  /** The notice that the last form left, once. It is signed, so that nobody else can set it. */
  public Optional<String> takeNotice() {
    Optional<String> cookie = unattended() ? Optional.empty() : cookies.get(context, NOTICE);
    cookie.ifPresent(shown -> cookies.set(context, NOTICE, ""));
    return cookie
        .map(value -> value.split("\\.", 2))
        .filter(
            parts -> parts.length == 2 && Secrets.same(parts[1], sessionMac("notice " + parts[0])))
        .map(parts -> new String(Base64.getUrlDecoder().decode(parts[0]), UTF_8));
  }

  /** Whether a page is refreshing itself, rather than at the user's request. */
  boolean unattended() {
    return context.header("Titrate-Unattended") != null;
  }

  /** What every form must send back. Only a page served to this browser can know it. */
  public String csrfToken() {
    return sessionMac("csrf");
  }

  public Optional<String> sessionSecret() {
    return Optional.ofNullable(secret);
  }

  public void setSessionSecret(String fresh) {
    secret = fresh;
    cookies.set(context, SESSION, fresh);
  }

  private String sessionMac(String purpose) {
    // An anonymous browser gets a secret too. It opens no session, but protects the sign-in form.
    if (secret == null) {
      setSessionSecret(Secrets.randomHex(32));
    }
    return Secrets.hash(Secrets.hash(secret + " " + purpose));
  }
}
