package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.web.ServerFixture.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Role;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.account.Grant;
import org.titrate.web.http.Route;

/** Every route and every command, as every role and as nobody, across two trials and two sites. */
@Tag("integration")
class AccessTableTest {
  private static final String EVERY_ROLE = "admin statistician committee site auditor";
  private static final String NOT_SITES = "admin statistician committee auditor";

  /**
   * Who is let in, written out apart from the code. A role counts only in the trial addressed;
   * "own" is the site role at the site addressed; "root" administers every trial; "any-" is a role
   * in any trial. A row with no method covers all of its methods.
   */
  private static final Map<String, String> ROUTES =
      table(
          "/health /ready /metrics /api/v1/{document}.json /api/v1/login",
          "anyone",
          "/assets/titrate.css /assets/titrate.js /assets/icon.svg /sign-in /sign-out",
          "anyone",
          "/ /password /account /account/email /mail /api/v1/mail GET:/rejected",
          "user",
          "/api/v1/me /api/v1/trials /api/v1/keys /api/v1/rejected",
          "user",
          "/api/v1/commands",
          "committee site",
          "/api/v1/signatures",
          "committee",
          "/api/v1/rejected/{id}/settle POST:/rejected",
          "admin committee own",
          "A A/history A/history.csv A/checkpoint",
          EVERY_ROLE,
          "A/hindsight A/log A/bundle.zip A/report",
          NOT_SITES,
          "T T/change T/patients T/protocol T/protocol.json T/decision-table.csv T/trail T/history.csv",
          EVERY_ROLE,
          "T/confirmation",
          NOT_SITES + " own",
          "T/patient",
          NOT_SITES + " own",
          "T/committee T/hindsight T/bundle.zip T/report",
          NOT_SITES,
          "T/upload T/template.xlsx T/template.csv",
          "own",
          "F/toxicity F/efficacy F/missing F/correct F/dosing F/void",
          "own",
          "F/enrol F/backfill F/join F/dismiss",
          "committee site",
          "F/review F/approve F/decline F/override F/close F/suspend F/resume F/correct-enrolment",
          "committee",
          "F/lock",
          "committee statistician",
          "F/redact",
          "committee admin",
          "T/amend",
          "statistician",
          "/workbench D D/scenarios D/simulate D/results D/results/{file} D/cancel",
          "any-statistician",
          "D/keep-calibrated D/open D/files/{file} D/delete",
          "any-statistician",
          "/open-trial",
          "any-statistician",
          "/users GET:/users/{name} GET:/api/v1/users",
          "any-admin",
          "POST:/users/{name} U/grant U/revoke",
          "admin",
          "/add-user POST:/api/v1/users /access-log /api/v1/access-log",
          "root",
          "U/mail U/link U/unlink",
          "root",
          "U/reset-password U/disable U/enable U/tokens U/tokens/{id}",
          "root");

  private static final Map<String, String> COMMANDS =
      table(
          "OpenTrial AmendProtocol",
          "statistician",
          "EnrolCohort JoinCohort EnrolBackfill",
          "committee own",
          "DismissReport",
          "committee site",
          "RecordToxicity RecordEfficacy RecordMissing CorrectOutcome",
          "own",
          "RecordDosing VoidEnrolment",
          "own",
          "SuspendEnrolment ResumeEnrolment CloseTrial ApproveDecision Override",
          "committee",
          "ReviewSafety DeclineDecision CorrectEnrolment",
          "committee",
          "LockInterimAnalysis",
          "committee statistician",
          "RedactText",
          "committee admin");

  private record Target(String trial, String site) {
    /** Short, so that no chart abbreviates it. */
    String patient() {
      return trial.charAt(0) + "." + site.substring(0, 3);
    }
  }

  private record Who(String name, Grant grant, String password, TestClient calls, String csrf) {
    boolean admittedBy(String rule, Target target) {
      return Stream.of(rule.split(" ", -1)).anyMatch(word -> is(word, target));
    }

    private boolean is(String word, Target target) {
      return switch (word) {
        case "anyone" -> true;
        case "user" -> !name.equals("nobody");
        case "root" -> Grant.admin().equals(grant);
        case "own" -> Grant.site(target.trial(), target.site()).equals(grant);
        default ->
            grant != null
                && (word.equals("any-" + grant.role().label())
                    || (word.equals(grant.role().label()) && grant.covers(target.trial())));
      };
    }
  }

  private static final List<Target> TARGETS =
      List.of(
          new Target("ALPHA", "paris"),
          new Target("ALPHA", "lancaster"),
          new Target("BETA", "paris"),
          new Target("BETA", "lancaster"));
  private static final ServerFixture STAGE = ServerFixture.shared();
  private static final List<Who> CALLERS = new ArrayList<>();

  @BeforeAll
  static void twoTrialsAndTheirPeople() {
    for (String trial : List.of("ALPHA", "BETA")) {
      STAGE.openWith(
          trial, new Target(trial, "paris").patient(), new Target(trial, "lancaster").patient());
    }
    for (Target target : TARGETS) {
      // A dispute, a note and a rejected record: the places where a patient's id could slip out.
      ObjectNode none =
          ServerFixture.toxicity(
              target.trial(), target.site(), target.patient(), false, "2025-01-27");
      STAGE.accept(none.put("note", "about " + target.patient()));
      STAGE.accept(
          ServerFixture.toxicity(
              target.trial(), target.site(), target.patient(), true, "2025-01-20"));
      STAGE.reject(target.site(), target.trial(), "{unreadable, about " + target.patient());
    }
    CALLERS.add(who("nobody", null, "", STAGE.stranger()));
    STAGE.users().add("spare", "Spare", List.of());
    ServerFixture.Person idle = STAGE.person("no-role");
    CALLERS.add(who("no-role", null, idle.password(), idle.calls()));
    for (Grant grant :
        List.of(
            Grant.admin(),
            Grant.of(Role.ADMIN, "ALPHA"),
            Grant.of(Role.STATISTICIAN, "ALPHA"),
            Grant.of(Role.COMMITTEE, "ALPHA"),
            Grant.of(Role.AUDITOR, "ALPHA"),
            Grant.site("ALPHA", "paris"),
            Grant.site("ALPHA", "lancaster"),
            Grant.of(Role.COMMITTEE, "BETA"),
            Grant.site("BETA", "paris"))) {
      ServerFixture.Person person = STAGE.person(grant.inWords().replace(' ', '-'), grant);
      CALLERS.add(who(person.name(), grant, person.password(), person.calls()));
    }
  }

  static List<Route> routes() {
    return STAGE.server.routes();
  }

  static Set<String> commands() {
    return COMMANDS.keySet();
  }

  @Test
  void theTablesNameEveryRouteAndCommandAndNoOther() {
    assertThat(routes().stream().map(AccessTableTest::row).distinct())
        .containsExactlyInAnyOrderElementsOf(ROUTES.keySet());
    assertThat(commands())
        .containsAll(
            Stream.of(Command.class, Command.AboutPatient.class)
                .flatMap(family -> Stream.of(family.getPermittedSubclasses()))
                .filter(Class::isRecord)
                .map(Class::getSimpleName)
                .toList());
  }

  @ParameterizedTest
  @MethodSource("routes")
  void aRouteAdmitsOnlyThoseTheTableNames(Route route) {
    String rule = ROUTES.get(row(route));
    boolean aimed = !rule.matches("anyone|user|root|any-.*");
    for (Target target : aimed ? TARGETS : TARGETS.subList(0, 1)) {
      for (Who who : CALLERS) {
        boolean admitted = who.admittedBy(rule, target);
        Answer answer = call(route, who, target);
        String what = route + " as " + who.name() + " on " + target + ": " + answer.status();
        if (admitted) {
          assertThat(answer.status())
              .as(what)
              .isIn(
                  route.method().name().equals("GET")
                      ? List.of(200)
                      : List.of(200, 204, 303, 400, 422));
          assertThat(answer.header("Location")).as(what).doesNotContain("/sign-in?");
        } else if (who.name().equals("nobody") && !OpenApi.covers(route)) {
          assertThat(answer.header("Location")).as(what).startsWith("/sign-in?");
        } else {
          assertThat(answer.status())
              .as(what)
              .isIn(who.name().equals("nobody") ? List.of(401) : List.of(403, 404));
        }
        assertNamesNoOtherPatient(answer, who, what);
        if (OpenApi.covers(route)) {
          OpenApi.check(route, answer);
        }
      }
    }
    assertThat(List.of(STAGE.version("ALPHA"), STAGE.version("BETA"))).containsOnly(6L);
  }

  /** Each command is one that the rules refuse for some lesser reason, so nothing changes. */
  @ParameterizedTest
  @MethodSource("commands")
  void aCommandIsHeardOnlyFromThoseTheTableNames(String type) {
    for (Target target : TARGETS) {
      for (Who who : CALLERS) {
        ObjectNode command = harmless(type, target);
        Answer answer =
            type.equals("ApproveDecision")
                ? who.calls()
                    .post(
                        "/api/v1/signatures",
                        Map.of("command", command, "password", who.password()))
                : who.calls().post("/api/v1/commands", command);
        String what = type + " as " + who.name() + " on " + target + ": " + answer.body();
        boolean heard =
            !answer.code().matches("unauthenticated|forbidden|unknown-trial|other-site");
        assertThat(answer.status()).as(what).isBetween(401, 422);
        assertThat(heard).as(what).isEqualTo(who.admittedBy(COMMANDS.get(type), target));
      }
    }
  }

  private static void assertNamesNoOtherPatient(Answer answer, Who who, String what) {
    for (Target other : TARGETS) {
      if (!who.admittedBy(NOT_SITES + " own", other)) {
        assertThat(answer.body()).as(what).doesNotContain(other.patient());
      }
    }
  }

  private static Answer call(Route route, Who who, Target target) {
    String method = route.method().name();
    String path = address(route, target).replace("{file}", "protocol.json");
    if (path.contains("{draft}")) {
      path = path.replace("/workbench/{draft}", draftOf(who));
    }
    if (path.startsWith("/sign-out") || path.startsWith("/api/v1/login")) {
      // With another browser, so that the caller stays signed in.
      return route.path().equals("/sign-out")
          ? STAGE.stranger().submit(path)
          : STAGE.stranger().post(path, Map.of());
    } else if (!method.equals("POST")) {
      return who.calls().send(method, path, BodyPublishers.noBody());
    } else if (OpenApi.covers(route)) {
      Object body = body(route, who, target);
      if (OpenApi.operation(route).has("requestBody")) {
        OpenApi.checkRequest(route, Json.mapper().valueToTree(body));
      }
      return who.calls().post(path, body);
    }
    String form = "csrf=" + who.csrf() + "&" + fields(route, who, target);
    TestClient browser = route.path().equals("/sign-in") ? STAGE.stranger() : who.calls();
    return route.path().equals("/sign-in")
        ? browser.submit(path, "name", CALLERS.get(1).name(), "password", CALLERS.get(1).password())
        : browser.send(
            "POST", path, BodyPublishers.ofString(form), "Content-Type", TestClient.FORM);
  }

  private static String address(Route route, Target target) {
    String path = route.path().replace("{trial}", target.trial()).replace("{document}", "openapi");
    if (path.contains("/rejected/{id}")) {
      path = path.replace("{id}", rejectedOfNoWeight(target));
    } else if (path.contains("/tokens")) {
      STAGE.users().enable("spare");
      path = path.replace("{id}", STAGE.users().issueToken("spare", "spare", 1).token().id());
    }
    boolean aboutOne = ROUTES.get(row(route)).contains("own") || path.endsWith("correct-enrolment");
    String query = "?version=1&report=none";
    return path.replace("{name}", "spare")
        + query
        + (aboutOne
            ? "&"
                + TestClient.encoded(
                    "patient", target.patient(), "id", target.patient(), "site", target.site())
            : "");
  }

  /** A statistician's own draft, with a run that has ended. Nobody else can make one. */
  private static String draftOf(Who who) {
    if (!who.admittedBy("any-statistician", TARGETS.get(0))) {
      return "/workbench/0";
    }
    String draft = WorkbenchTest.draft(who.calls(), "boin", "DRAFT");
    who.calls().submit(draft + "/scenarios", "action", "examples");
    who.calls().submit(draft + "/simulate", "trials", "1");
    who.calls().submit(draft + "/cancel");
    return draft;
  }

  private static String rejectedOfNoWeight(Target target) {
    return STAGE.engine.rejected(target.trial(), 100).stream()
        .filter(record -> record.holds().isEmpty() && target.site().equals(record.site()))
        .map(record -> record.id())
        .findFirst()
        .orElseGet(
            () ->
                STAGE.reject(
                    target.site(), target.trial(), harmless("RecordEfficacy", target).toString()));
  }

  private static Object body(Route route, Who who, Target target) {
    return switch (route.path().replaceAll(".*/", "")) {
      case "commands" -> harmless("DismissReport", target);
      case "signatures" ->
          Map.of("command", harmless("ApproveDecision", target), "password", who.password());
      case "settle" -> Map.of("reason", "Looked at.");
      case "users" -> Map.of("name", "spare", "fullName", "Spare");
      case "grant", "revoke" -> Grant.of(Role.AUDITOR, target.trial());
      case "mail" -> Map.of("email", "spare@example.org");
      case "link" -> Map.of("issuer", "https://login.example.org", "subject", "spare");
      case "tokens" -> Map.of("label", "spare");
      default -> Map.of();
    };
  }

  private static String fields(Route route, Who who, Target target) {
    return switch (route.path()) {
      case "/users/{name}" -> TestClient.encoded("role", "auditor", "trial", target.trial());
      case "/rejected" ->
          TestClient.encoded("record", rejectedOfNoWeight(target), "reason", "Seen.");
      case "/password" -> TestClient.encoded("chosen", "one", "again", "another");
      case "/account" -> TestClient.encoded("label", "spare", "password", who.password());
      default -> "";
    };
  }

  private static ObjectNode harmless(String type, Target target) {
    String trial = target.trial();
    String day = "2999-01-01";
    ObjectNode patient = command(type, trial, "site", target.site(), "patient", "unknown");
    Object newcomer = List.of(Map.of("id", "unknown", "site", target.site()));
    ObjectNode enrolment = command("EnrolCohort", trial, "patients", newcomer, "occurredAt", day);
    ObjectNode stale = command(type, trial, "expectedVersion", 1);
    return switch (type) {
      case "OpenTrial" -> command(type, trial, "protocol", ServerFixture.protocol(trial));
      case "AmendProtocol" ->
          stale.put("reason", "why").set("protocol", ServerFixture.protocol(trial));
      case "EnrolCohort" -> enrolment;
      case "Override" ->
          enrolment.set("override", Json.parse("{\"regimen\":\"T2\",\"reason\":\"why\"}"));
      case "JoinCohort", "EnrolBackfill", "RecordDosing" -> patient.put("occurredAt", day);
      case "RecordToxicity" -> patient.put("occurredAt", day).put("toxicity", false);
      case "RecordEfficacy" -> patient.put("occurredAt", day).put("response", true);
      case "RecordMissing" ->
          patient.put("occurredAt", day).put("endpoint", "efficacy").put("reason", "why");
      case "CorrectOutcome" ->
          patient.put("endpoint", "efficacy").put("value", true).put("reason", "why");
      case "VoidEnrolment" -> patient.put("reason", "why");
      case "DismissReport" -> stale.put("report", "none").put("reason", "why");
      case "LockInterimAnalysis" -> stale.put("name", "first").put("asOf", day);
      case "ApproveDecision" -> stale.put("version", 1).put("meaning", "approved");
      case "CorrectEnrolment" -> patient.put("occurredAt", day).put("reason", "why");
      case "RedactText", "ReviewSafety", "DeclineDecision" ->
          stale.put("version", 1).put("reason", "why");
      default -> stale.put("reason", "why");
    };
  }

  private static String row(Route route) {
    String path =
        route
            .path()
            .replace("/api/v1/trials/{trial}", "A")
            .replace("/workbench/{draft}", "D")
            .replace("/api/v1/users/{name}", "U")
            .replace("/trials/{trial}/forms", "F")
            .replace("/trials/{trial}", "T");
    return ROUTES.containsKey(path) ? path : route.method().name() + ":" + path;
  }

  private static Who who(String name, Grant grant, String password, TestClient calls) {
    return new Who(name, grant, password, calls, calls.csrf());
  }

  private static Map<String, String> table(String... namesAndRules) {
    Map<String, String> table = new LinkedHashMap<>();
    for (int i = 0; i < namesAndRules.length; i += 2) {
      for (String name : namesAndRules[i].split(" ", -1)) {
        table.put(name, namesAndRules[i + 1]);
      }
    }
    return table;
  }
}
