package org.titrate.web.client;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.titrate.formats.error.BadInputException;

/** The certificate authorities to trust in place of Java's, as a hospital with its own needs. */
final class CertificateAuthorities {
  private static final String VARIABLE = "TITRATE_CA_FILE";

  private CertificateAuthorities() {}

  static Optional<SSLContext> named() {
    return Optional.ofNullable(System.getenv(VARIABLE))
        .filter(file -> !file.isBlank())
        .map(file -> trusting(Path.of(file)));
  }

  private static SSLContext trusting(Path pem) {
    try (InputStream in = Files.newInputStream(pem)) {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate one : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        trusted.setCertificateEntry("authority-" + trusted.size(), one);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException(VARIABLE + ": " + pem + " is not a readable PEM certificate", e);
    }
  }
}
