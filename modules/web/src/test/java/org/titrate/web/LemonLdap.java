package org.titrate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.Base64;
import java.util.List;

/**
 * A real OpenID provider on loopback: Debian's LemonLDAP::NG, with its demonstration accounts,
 * whose passwords are their names.
 */
final class LemonLdap implements AutoCloseable {
  private static final Path PLACKUP = Path.of("/usr/bin/plackup");
  private static final Path PORTAL = Path.of("/usr/share/lemonldap-ng/portal");
  private static final String APPLICATION =
      """
      use Plack::Builder;
      use Lemonldap::NG::Portal::Main;
      builder {
        # Its forms work without their scripts and styles.
        enable 'Static', path => qr{^/(static|javascript)/}, root => '%2$s';
        Lemonldap::NG::Portal::Main->run({
          configStorage => {type => 'File', dirName => '%2$s', confFile => '%2$s/empty.ini'},
          templateDir => '%1$s/templates', staticPrefix => '/static', languages => 'en'});
      };
      """;
  // The empty plugin stands in for the captcha, which is not used and would need ImageMagick.
  private static final String CONFIGURATION =
      """
      {"cfgNum": 1, "cfgDate": 1, "locationRules": {"127.0.0.1": {"default": "accept"}},
       "key": "for this test only", "portal": "%1$s/", "domain": "127.0.0.1",
       "authentication": "Demo", "userDB": "Same", "passwordDB": "Null", "securedCookie": 0,
       "whatToTrace": "uid", "portalForceAuthnInterval": 5,
       "localSessionStorage": "", "cspFormAction": "*", "captcha": "::Main::Plugin",
       "globalStorage": "Apache::Session::File",
       "globalStorageOptions": {"Directory": "%2$s", "LockDirectory": "%2$s"},
       "persistentStorage": "Apache::Session::File",
       "persistentStorageOptions": {"Directory": "%2$s", "LockDirectory": "%2$s"},
       "issuerDBOpenIDConnectActivation": 1, "oidcServiceMetaDataIssuer": "%1$s",
       "oidcServiceKeyIdSig": "one",
       "oidcServicePrivateKeySig": "%3$s", "oidcServicePublicKeySig": "%4$s",
       "oidcRPMetaDataExportedVars": {"titrate": {"name": "cn"}},
       "oidcRPMetaDataOptions": {"titrate": {
         "oidcRPMetaDataOptionsClientID": "titrate", "oidcRPMetaDataOptionsClientSecret": "secret",
         "oidcRPMetaDataOptionsRedirectUris": "%5$s", "oidcRPMetaDataOptionsRequirePKCE": 1,
         "oidcRPMetaDataOptionsIDTokenSignAlg": "RS256", "oidcRPMetaDataOptionsBypassConsent": 1}}}
      """;

  final String issuer;
  private final int port;
  private Process process;

  /** Skips the test if the packages are not installed. */
  LemonLdap() throws IOException {
    assumeTrue(
        Files.isExecutable(PLACKUP)
            && Files.isDirectory(PORTAL)
            && Files.exists(Path.of("/usr/share/perl5/Starlet.pm")),
        "LemonLDAP::NG is not installed; .ci has the list of Debian packages");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    issuer = "http://127.0.0.1:" + port;
  }

  /** Starts with one client, "titrate", whose secret is "secret" and which must use PKCE. */
  void start(Path folder, String redirect) throws IOException, GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(2048);
    KeyPair keys = generator.generateKeyPair();
    Files.writeString(folder.resolve("empty.ini"), "[all]\nlogLevel = warn\n");
    Files.writeString(
        folder.resolve("lmConf-1.json"),
        CONFIGURATION.formatted(
            issuer,
            folder,
            pem("PRIVATE", keys.getPrivate().getEncoded()),
            pem("PUBLIC", keys.getPublic().getEncoded()),
            redirect));
    Path application =
        Files.writeString(folder.resolve("portal.psgi"), APPLICATION.formatted(PORTAL, folder));
    Path log = folder.resolve("log");
    process =
        new ProcessBuilder(
                PLACKUP.toString(),
                "-s",
                "Starlet",
                "--max-workers",
                "4",
                "--host",
                "127.0.0.1",
                "--port",
                "" + port,
                application.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await()
        .atMost(Duration.ofMinutes(1))
        .failFast(() -> !process.isAlive())
        .ignoreExceptions()
        .until(
            () ->
                new TestClient(URI.create(issuer), null)
                        .get("/.well-known/openid-configuration")
                        .status()
                    == 200);
  }

  private static String pem(String kind, byte[] key) {
    String lines = Base64.getMimeEncoder(64, "\n".getBytes(UTF_8)).encodeToString(key);
    return "-----BEGIN %1$s KEY-----\n%2$s\n-----END %1$s KEY-----\n"
        .formatted(kind, lines)
        .replace("\n", "\\n");
  }

  @Override
  public void close() {
    if (process != null) {
      List<ProcessHandle> workers = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      workers.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
