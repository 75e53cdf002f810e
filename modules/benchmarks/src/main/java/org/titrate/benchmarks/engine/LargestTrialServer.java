package org.titrate.benchmarks.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.trial.command.Role;
import org.titrate.web.Probes;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Users;

/** Serves a data folder's API, without a broker, until its standard input ends. */
public final class LargestTrialServer {
  private static final String USER = "benchmark";

  private LargestTrialServer() {}

  /** Takes the data folder. Prints the address and an auditor's token, on one line. */
  public static void main(String[] args) throws IOException {
    try (Engine engine = Engine.open(EngineSettings.in(Path.of(args[0])));
        WebServer server = WebServer.start(engine, WebSettings.loopback(0), Probes.none())) {
      Users users = server.accounts().asOperator(USER);
      if (users.list().stream().noneMatch(user -> user.name().equals(USER))) {
        users.add(USER, USER, List.of(Grant.of(Role.AUDITOR, "*")));
      }
      System.out.println(server.uri() + " " + users.issueToken(USER, USER, 1).secret());
      System.in.transferTo(OutputStream.nullOutputStream());
    }
  }
}
