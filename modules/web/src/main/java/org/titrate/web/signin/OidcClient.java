package org.titrate.web.signin;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.formats.text.PrintableText;
import org.titrate.web.http.Problem;

/**
 * The authorization code flow with PKCE against one provider. The provider is first asked for its
 * metadata when somebody signs in, so that Titrate starts while the provider is down.
 */
final class OidcClient {

  private static final Logger LOG = LoggerFactory.getLogger(OidcClient.class);
  private static final int TIMEOUT_MILLIS = 10_000;
  private static final int MAX_KEY_SET_BYTES = 1 << 20;

  /** Sending max_age obliges a provider to state auth_time. Some refuse a value of 0. */
  private static final int MAX_AGE_SECONDS = 60;

  private record Discovery(OIDCProviderMetadata metadata, IDTokenValidator validator) {}

  private final OidcSettings settings;
  private final ClientID client;
  private volatile @Nullable Discovery discovery;

  OidcClient(OidcSettings settings) {
    this.settings = settings;
    client = new ClientID(settings.clientId());
  }

  /** Where to send the browser. For a signature, the provider must ask for credentials again. */
  URI authorizationUri(String state, OidcRequest pending, URI callback) {
    AuthenticationRequest.Builder builder =
        new AuthenticationRequest.Builder(
                ResponseType.CODE, new Scope("openid", "profile", "email"), client, callback)
            .endpointURI(discover().metadata().getAuthorizationEndpointURI())
            .state(new State(state))
            .nonce(new Nonce(pending.nonce()))
            .codeChallenge(new CodeVerifier(pending.verifier()), CodeChallengeMethod.S256);
    if (pending.form() != null) {
      builder.prompt(Prompt.Type.LOGIN).maxAge(MAX_AGE_SECONDS);
    }
    return builder.build().toURI();
  }

  /** Exchanges the code, and checks the ID token's signature, issuer, audience, times and nonce. */
  IDTokenClaimsSet redeem(String code, OidcRequest pending, URI callback) {
    Discovery provider = discover();
    AuthorizationCodeGrant grant =
        new AuthorizationCodeGrant(
            new AuthorizationCode(code), callback, new CodeVerifier(pending.verifier()));
    try {
      HTTPRequest call = tokenRequest(provider.metadata(), grant).build().toHTTPRequest();
      call.setConnectTimeout(TIMEOUT_MILLIS);
      call.setReadTimeout(TIMEOUT_MILLIS);
      call.setFollowRedirects(false);
      TokenResponse response = OIDCTokenResponseParser.parse(call.send());
      if (!response.indicatesSuccess()) {
        throw refusal(
            "the token endpoint answered " + response.toErrorResponse().getErrorObject().getCode());
      }
      JWT token = response.toSuccessResponse().getTokens().toOIDCTokens().getIDToken();
      if (!(token instanceof SignedJWT)) {
        throw refusal("the token endpoint gave no signed ID token");
      }
      return provider.validator().validate(token, new Nonce(pending.nonce()));
    } catch (IOException | KeySourceException e) {
      throw unavailable(e);
    } catch (GeneralException | BadJOSEException | JOSEException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  /** The cause is for the operator, so it goes to the log and not to the page. */
  static Problem refusal(String cause) {
    LOG.warn("A single sign-on was refused: {}", PrintableText.of(cause));
    return new Problem(
        403,
        "sign-in-refused",
        "The sign-in could not be accepted, so nothing was signed or saved. Start again. If it"
            + " happens again, your administrator will find the cause in the server's log.");
  }

  private TokenRequest.Builder tokenRequest(
      OIDCProviderMetadata metadata, AuthorizationCodeGrant grant) {
    URI endpoint = metadata.getTokenEndpointURI();
    if (settings.clientSecret() == null) {
      return new TokenRequest.Builder(endpoint, client, grant);
    }
    Secret secret = new Secret(settings.clientSecret());
    List<ClientAuthenticationMethod> methods = metadata.getTokenEndpointAuthMethods();
    boolean basic =
        methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC);
    return new TokenRequest.Builder(
        endpoint,
        basic ? new ClientSecretBasic(client, secret) : new ClientSecretPost(client, secret),
        grant);
  }

  private Discovery discover() {
    Discovery known = discovery;
    if (known != null) {
      return known;
    }
    try {
      Issuer issuer = new Issuer(settings.issuer());
      OIDCProviderMetadata metadata =
          OIDCProviderMetadata.resolve(issuer, TIMEOUT_MILLIS, TIMEOUT_MILLIS);
      if (!Stream.of(
              metadata.getAuthorizationEndpointURI(),
              metadata.getTokenEndpointURI(),
              metadata.getJWKSetURI())
          .allMatch(OidcSettings::isProtected)) {
        throw new GeneralException("its metadata lacks an endpoint, or names one without https");
      }
      JWKSource<SecurityContext> keys =
          JWKSourceBuilder.create(
                  metadata.getJWKSetURI().toURL(),
                  new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_KEY_SET_BYTES))
              .refreshAheadCache(false)
              .build();
      JWSVerificationKeySelector<SecurityContext> selector =
          new JWSVerificationKeySelector<>(JWSAlgorithm.Family.SIGNATURE, keys);
      known = new Discovery(metadata, new IDTokenValidator(issuer, client, selector, null));
      discovery = known;
      return known;
    } catch (IOException | GeneralException e) {
      throw unavailable(e);
    }
  }

  private Problem unavailable(Exception cause) {
    LOG.warn(
        "The OpenID provider {} cannot be used: {}",
        settings.issuer(),
        PrintableText.of(cause.toString()));
    return new Problem(
        503,
        "unavailable",
        "The sign-in service is not available, so nothing was signed or saved. Try again later, or tell your administrator.");
  }
}
