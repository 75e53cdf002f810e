package org.titrate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.formats.json.SealedRecords;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Grant;

/** Clients made by real generators from the document that a real server gives. */
@Tag("integration")
class GeneratedClientTest {
  private static final ServerFixture SERVER = ServerFixture.shared();
  private static final String ADDRESS = SERVER.server.uri().toString().replaceAll("/$", "");
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  @TempDir Path folder;
  private JsonNode document;

  @BeforeEach
  void download() throws IOException {
    document = SERVER.stranger().get("/api/v1/openapi.json").json();
    Files.writeString(folder.resolve("openapi.json"), document.toString());
  }

  @Test
  void theDocumentStandsAloneAndNamesEveryCommand() {
    assertThat(document.findValuesAsText("$ref"))
        .allMatch(reference -> reference.matches("#/components/\\w+/\\w+"))
        .allMatch(reference -> document.at(reference.substring(1)).isObject());
    assertThat(document.findValues("$defs")).isEmpty();
    assertThat(document.at("/components/schemas/Command/discriminator/mapping").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(SealedRecords.byName(Command.class).keySet());
  }

  @Test
  void aJavaClientRunsATrial() throws IOException, InterruptedException {
    Path generator = ServerFixture.ROOT.resolve("modules/web/target/openapi-generator-cli.jar");
    assumeTrue(Files.exists(generator), "needs " + generator + ", which the Maven build fetches");
    run(
        JDK.resolve("java"),
        QUICK_START,
        "-jar",
        generator,
        "generate",
        "--input-spec",
        "openapi.json",
        "--generator-name",
        "java",
        "--library",
        "native",
        "--additional-properties",
        "openApiNullable=false,useJakartaEe=true",
        "--global-property",
        "apiTests=false,modelTests=false,apiDocs=false,modelDocs=false");
    copy("ClientProgram.java.txt", "ClientProgram.java");
    String classes = System.getProperty("java.class.path") + File.pathSeparator + "classes";
    run(
        JDK.resolve("javac"),
        "-J" + QUICK_START,
        "-proc:none",
        "-cp",
        classes,
        "-sourcepath",
        "src/main/java",
        "-d",
        "classes",
        "ClientProgram.java");

    ServerFixture.Person user =
        SERVER.person(
            "java-client",
            Grant.of(Role.STATISTICIAN, "JAVA-CLIENT"),
            Grant.of(Role.COMMITTEE, "JAVA-CLIENT"),
            Grant.site("JAVA-CLIENT", "paris"));
    JsonNode protocol = ServerFixture.protocol("JAVA-CLIENT").put("approval", "required");
    assertThat(
            run(
                    JDK.resolve("java"),
                    QUICK_START,
                    "-cp",
                    classes,
                    "ClientProgram",
                    ADDRESS,
                    user.token(),
                    user.password(),
                    protocol)
                .lines())
        .containsExactly(
            "enrolled on T1",
            "window-open refused",
            "toxicity yes",
            "design true",
            "entries 5",
            "hindsight allocate",
            "user java-client");
  }

  @Test
  void aTypeScriptClientCompilesAndReportsAToxicity() throws IOException, InterruptedException {
    assumeTrue(
        Stream.of("openapi-typescript", "tsc", "node").allMatch(GeneratedClientTest::isOnPath),
        "needs Node.js, and: npm install --global openapi-typescript@7 typescript@5");
    run("openapi-typescript", "openapi.json", "--output", "titrate.ts");
    copy("client.ts", "client.ts");
    run("tsc", "--strict", "--target", "es2020", "--module", "commonjs", "client.ts");

    SERVER.openWith("TS-CLIENT", "P1", "L1");
    String token = SERVER.person("ts-client", Grant.site("TS-CLIENT", "paris")).token();
    assertThat(run("node", "client.js", ADDRESS, token)).isEqualTo("accepted yes\n");
  }

  private static boolean isOnPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }

  private void copy(String resource, String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/clients/" + resource)) {
      Files.copy(in, folder.resolve(name));
    }
  }

  private String run(Object... words) throws IOException, InterruptedException {
    List<String> command = Stream.of(words).map(String::valueOf).toList();
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed;
  }
}
