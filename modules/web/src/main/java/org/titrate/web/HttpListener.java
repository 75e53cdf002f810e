package org.titrate.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.UnavailableException;

/** The one socket that the server listens on, checked before anything starts. */
final class HttpListener {
  private final InetAddress address;
  private final int port;
  private final SslContextFactory.@Nullable Server tls;

  HttpListener(WebSettings settings) {
    try {
      address = InetAddress.getByName(settings.host());
    } catch (UnknownHostException e) {
      throw new BadInputException("http.host: '" + settings.host() + "' is not an address", e);
    }
    if (settings.tls() == null && !address.isLoopbackAddress() && !settings.allowPlain()) {
      throw new BadInputException(
          "http.host: passwords would travel to "
              + settings.host()
              + " unencrypted. Set http.tls,"
              + " or http.allowPlain if a proxy in front provides TLS.");
    }
    port = settings.port();
    tls = settings.tls() == null ? null : tls(settings.tls());
  }

  /** Binds at once, so that a port in use is one clear message and not a failed start. */
  ServerConnector open(Server server, HttpConfiguration http) {
    http.setSendServerVersion(false);
    if (tls != null) {
      // Health checks come by IP address, which no certificate names.
      http.addCustomizer(new SecureRequestCustomizer(false));
    }
    ServerConnector connector = new ServerConnector(server, tls, new HttpConnectionFactory(http));
    connector.setHost(address.getHostAddress());
    connector.setPort(port);
    connector.setShutdownIdleTimeout(50);
    try {
      connector.open();
    } catch (IOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new UnavailableException(
          "cannot listen on "
              + address.getHostAddress()
              + ":"
              + port
              + " ("
              + cause.getMessage()
              + "); choose another port with --port",
          e);
    }
    return connector;
  }

  private static SslContextFactory.Server tls(WebSettings.Tls settings) {
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setKeyStore(keys(settings));
    factory.setKeyStorePassword(settings.password());
    factory.setIncludeProtocols("TLSv1.3", "TLSv1.2");
    return factory;
  }

  private static KeyStore keys(WebSettings.Tls settings) {
    String place = "http.tls.keyStore: " + settings.keyStore();
    try (InputStream in = Files.newInputStream(settings.keyStore())) {
      KeyStore keys = KeyStore.getInstance("PKCS12");
      keys.load(in, settings.password().toCharArray());
      for (String alias : Collections.list(keys.aliases())) {
        if (keys.isKeyEntry(alias)) {
          return keys;
        }
      }
      throw new BadInputException(place + " holds no private key");
    } catch (NoSuchFileException e) {
      throw new BadInputException(place + ": no such file", e);
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException(
          place + " is not a PKCS #12 file that this password opens (" + e.getMessage() + ")", e);
    }
  }
}
