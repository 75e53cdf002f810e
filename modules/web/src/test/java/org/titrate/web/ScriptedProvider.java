package org.titrate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.titrate.formats.json.Json;

/** An OpenID provider on loopback that issues whatever token a test asks for, faulty ones too. */
final class ScriptedProvider implements AutoCloseable {
  static final String CLIENT = "titrate";

  private record Issued(String challenge, String token) {}

  final ECKey key = newKey();
  private final HttpServer server;
  private final Map<String, Issued> codes = new ConcurrentHashMap<>();

  ScriptedProvider() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    Map<String, Object> metadata =
        Map.of(
            "issuer",
            issuer(),
            "authorization_endpoint",
            issuer() + "/authorize",
            "token_endpoint",
            issuer() + "/token",
            "jwks_uri",
            issuer() + "/keys",
            "subject_types_supported",
            List.of("public"));
    server.createContext("/.well-known/openid-configuration", call -> answer(call, 200, metadata));
    server.createContext("/keys", call -> answer(call, 200, new JWKSet(key).toJSONObject()));
    server.createContext("/token", this::token);
    server.start();
  }

  String issuer() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Sound claims for {@code subject}, who has just authenticated in answer to this request. */
  JWTClaimsSet.Builder claims(String authorization, String subject) {
    Instant now = Instant.now();
    return new JWTClaimsSet.Builder()
        .issuer(issuer())
        .audience(CLIENT)
        .subject(subject)
        .issueTime(Date.from(now))
        .expirationTime(Date.from(now.plusSeconds(300)))
        .claim("auth_time", now.getEpochSecond())
        .claim("nonce", parameter(authorization, "nonce"));
  }

  /** The address on Titrate to which the browser would be sent back. */
  String callback(String authorization, JWTClaimsSet.Builder claims) {
    return callback(authorization, signed(claims, key));
  }

  String callback(String authorization, String token) {
    String code = UUID.randomUUID().toString();
    codes.put(code, new Issued(parameter(authorization, "code_challenge"), token));
    return URI.create(parameter(authorization, "redirect_uri")).getPath()
        + "?code="
        + code
        + "&state="
        + parameter(authorization, "state");
  }

  static String parameter(String address, String name) {
    return URLUtils.parseParameters(URI.create(address).getRawQuery())
        .getOrDefault(name, List.of(""))
        .get(0);
  }

  static String signed(JWTClaimsSet.Builder claims, ECKey with) {
    try {
      SignedJWT token =
          new SignedJWT(
              new JWSHeader.Builder(JWSAlgorithm.ES256).keyID("one").build(), claims.build());
      token.sign(new ECDSASigner(with));
      return token.serialize();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  static ECKey newKey() {
    try {
      return new ECKeyGenerator(Curve.P_256).keyID("one").generate();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  private void token(HttpExchange call) throws IOException {
    String form = "?" + new String(call.getRequestBody().readAllBytes(), UTF_8);
    Issued issued = codes.get(parameter(form, "code"));
    CodeChallenge proof =
        CodeChallenge.compute(
            CodeChallengeMethod.S256, new CodeVerifier(parameter(form, "code_verifier")));
    if (issued == null || !issued.challenge().equals(proof.getValue())) {
      answer(call, 400, Map.of("error", "invalid_grant"));
    } else {
      answer(
          call,
          200,
          Map.of("token_type", "Bearer", "access_token", "unused", "id_token", issued.token()));
    }
  }

  private static void answer(HttpExchange call, int status, Object json) throws IOException {
    byte[] body = Json.write(json).getBytes(UTF_8);
    call.getResponseHeaders().set("Content-Type", "application/json");
    call.sendResponseHeaders(status, body.length);
    call.getResponseBody().write(body);
    call.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
