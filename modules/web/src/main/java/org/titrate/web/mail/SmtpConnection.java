package org.titrate.web.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.titrate.engine.doctor.Finding;
import org.titrate.formats.error.UnavailableException;
import org.titrate.web.account.Secrets;
import org.titrate.web.account.User;

/** One connection to the mail server, opened when the first message is sent. */
public final class SmtpConnection implements AutoCloseable {

  /** For each step of the conversation with the server. */
  static final Duration TIMEOUT = Duration.ofSeconds(20);

  /** One plain-text email. {@code id} becomes the part of its Message-ID before the @. */
  record Email(
      String id,
      String address,
      @Nullable String name,
      String subject,
      String body,
      Instant date) {}

  private final MailSettings settings;
  final Session session;
  private @Nullable Transport transport;

  SmtpConnection(MailSettings settings) {
    this.settings = settings;
    Properties smtp = new Properties();
    // As text: the library passes over a Long, and would then wait for ever.
    for (String timeout : List.of("connectiontimeout", "timeout")) {
      smtp.put("mail.smtp." + timeout, Long.toString(TIMEOUT.toMillis()));
    }
    // "Required", because a server that does not offer STARTTLS must not get the mail in the clear.
    smtp.put("mail.smtp.starttls.enable", settings.security() == MailSettings.Security.STARTTLS);
    smtp.put("mail.smtp.starttls.required", settings.security() == MailSettings.Security.STARTTLS);
    smtp.put("mail.smtp.ssl.enable", settings.security() == MailSettings.Security.TLS);
    smtp.put("mail.smtp.ssl.checkserveridentity", true);
    smtp.put("mail.smtp.auth", settings.user() != null);
    smtp.put("mail.smtp.quitwait", false);
    session = Session.getInstance(smtp);
  }

  /** Sends one message now, outside the queue, to show that the settings work. */
  public static void sendTest(MailSettings settings, String address) {
    Email email =
        new Email(
            Secrets.randomHex(16),
            User.validEmail("address", address),
            null,
            "Test message from Titrate",
            "Titrate can send email to this address. You need do nothing.\n",
            Instant.now());
    try (SmtpConnection connection = new SmtpConnection(settings)) {
      connection.send(email);
    } catch (MessagingException e) {
      throw new UnavailableException(
          "the mail server " + settings + " did not take the message: " + cause(e), e);
    }
  }

  /** Connects and signs in, but sends nothing. */
  public static Finding check(MailSettings settings) {
    try (SmtpConnection connection = new SmtpConnection(settings)) {
      connection.connect();
      return Finding.ok("mail", "The mail server " + settings + " accepts a connection.");
    } catch (MessagingException e) {
      return Finding.problem(
          "mail",
          "The mail server " + settings + " cannot be used: " + cause(e),
          "Check the mail settings, then run 'titrate mail test'.");
    }
  }

  Transport connect() throws MessagingException {
    if (transport == null) {
      Transport opened = session.getTransport("smtp");
      opened.connect(settings.host(), settings.port(), settings.user(), settings.password());
      transport = opened;
    }
    return transport;
  }

  void send(Email email) throws MessagingException {
    MimeMessage message = new MimeMessage(session);
    InternetAddress from = settings.sender();
    message.setFrom(from);
    try {
      String name = email.name() == null ? null : Notification.oneLine(email.name());
      message.setRecipient(
          Message.RecipientType.TO, new InternetAddress(email.address(), name, UTF_8.name()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    message.setSubject(Notification.oneLine(email.subject()), UTF_8.name());
    message.setSentDate(Date.from(email.date()));
    message.setHeader("Auto-Submitted", "auto-generated");
    message.setText(email.body(), UTF_8.name());
    message.saveChanges();
    // After saveChanges, which makes up a new one each time.
    String domain = from.getAddress().substring(from.getAddress().lastIndexOf('@'));
    message.setHeader("Message-ID", "<" + email.id() + domain + ">");
    connect().sendMessage(message, message.getAllRecipients());
  }

  /** The server's own answer, or else the network's, on one short line. */
  static String cause(Throwable fault) {
    if (fault.getCause() != null) {
      return cause(fault.getCause());
    }
    String line =
        Notification.oneLine(
            fault instanceof UnknownHostException
                ? "no such host"
                : requireNonNullElse(fault.getMessage(), fault.toString()));
    return line.substring(0, Math.min(line.length(), 300));
  }

  /** A later message opens a new connection. */
  @Override
  public void close() {
    try {
      if (transport != null) {
        transport.close();
      }
    } catch (MessagingException e) {
      LoggerFactory.getLogger(SmtpConnection.class).debug("The connection was lost already", e);
    } finally {
      transport = null;
    }
  }
}
