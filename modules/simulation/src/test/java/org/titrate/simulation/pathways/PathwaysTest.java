package org.titrate.simulation.pathways;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString;
import org.titrate.design.Rules;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.designs.we.WeDesign;
import org.titrate.simulation.SingleAgent;
import org.titrate.simulation.pathways.Pathways.Known;

class PathwaysTest {
  /** The paper's single-agent design. */
  private static Design.Builder paper() {
    return Design.builder(List.of("d1", "d2", "d3", "d4", "d5", "d6"))
        .maxPatients(60)
        .cohortSize(3)
        .target(0.01, 0.99)
        .prior(
            new double[] {0.05, 0.14, 0.23, 0.32, 0.41, 0.5},
            new double[] {0.55, 0.58, 0.61, 0.64, 0.67, 0.7})
        .safety(0.4, 0.0125, 0.3)
        .futility(0.3, 0.05, 0.5);
  }

  private static PathwayNode from(Design.Builder design, String history, int cohorts, Known known) {
    return new Pathways(SingleAgent.we(design.build()), known).from(history(history), cohorts);
  }

  private static TrialHistory history(String history) {
    return TrialHistory.parse(history, 6);
  }

  private static List<String> outcomes(PathwayNode step) {
    return step.next().stream().map(PathwayNode::outcomes).toList();
  }

  @Test
  void listsEachCountOfOutcomesOnce() {
    assertThat(outcomes(from(paper(), "", 1, Known.BOTH)))
        .containsExactly(
            "1NNN", "1NNE", "1NEE", "1EEE", "1NNT", "1NET", "1EET", "1NTT", "1ETT", "1TTT");
    assertThat(outcomes(from(paper(), "", 1, Known.TOXICITY)))
        .containsExactly("1PPP", "1PPT", "1PTT", "1TTT");
    assertThat(outcomes(from(paper().countEfficacyAfterToxicity(true), "", 1, Known.BOTH)))
        .hasSize(20)
        .doesNotHaveDuplicates()
        .contains("1NTB");
  }

  @Property(tries = 30, seed = "2019")
  void everyStepIsWhatDecideSaysOfItsOutcomeString(
      @ForAll @IntRange(min = 1, max = 3) int size,
      @ForAll boolean randomised,
      @ForAll boolean counted,
      @ForAll Known known) {
    Design.Builder settings =
        paper().cohortSize(size).randomised(randomised).countEfficacyAfterToxicity(counted);
    Design design = settings.build();

    List<List<PathwayNode>> paths = from(settings, "1NNE 2NET", 2, known).paths();

    assertThat(paths).isNotEmpty().doesNotHaveDuplicates();
    for (List<PathwayNode> path : paths) {
      List<OutcomeString.Cohort> history = new ArrayList<>(OutcomeString.parse("1NNE 2NET", 6));
      for (PathwayNode step : path) {
        history.add(cohort(step.outcomes(), known));
        Decision decision = design.decide(design.evidence(history));
        assertThat(step.action()).isEqualTo(decision.action());
        assertThat(step.probabilities()).isEqualTo(decision.probabilities());
      }
    }
  }

  /** With toxicity alone known, a T leaves efficacy pending, which the notation cannot say. */
  private static OutcomeString.Cohort cohort(String text, Known known) {
    OutcomeString.Cohort read = OutcomeString.parse(text, 6).get(0);
    return known == Known.BOTH
        ? read
        : new OutcomeString.Cohort(
            read.regimen(),
            read.patients().stream()
                .map(one -> new OutcomeString.Patient(one.toxicity(), Outcome.PENDING))
                .toList());
  }

  @Test
  void followsBothRegimensOfADraw() {
    assertThat(outcomes(from(paper().randomised(true), "1NNE", 1, Known.TOXICITY)))
        .hasSize(8)
        .contains("1PPP", "2PPP");
  }

  @Test
  void pendingToxicitiesComeFirstAndCountAsACohort() {
    PathwayNode root = from(paper(), "1NNN 2NUU", 2, Known.TOXICITY);

    assertThat(outcomes(root)).containsExactly("2PP", "2PT", "2TT");
    assertThat(root.paths())
        .hasSize(12)
        .allMatch(path -> path.get(0).pending() && !path.get(1).pending());
  }

  @Test
  void theSampleSizeCutsTheLastCohortShortAndEndsThePath() {
    PathwayNode root = from(paper().maxPatients(4), "1NNE", 20, Known.TOXICITY);

    assertThat(root.paths())
        .extracting(
            path -> path.stream().map(step -> step.outcomes() + " " + step.action()).toList())
        .containsExactly(
            List.of("2P WAIT", "2N RECOMMEND"),
            List.of("2P WAIT", "2E RECOMMEND"),
            List.of("2T RECOMMEND"));
  }

  @Test
  void aStopHasNoPaths() {
    PathwayNode root = from(paper(), "1TTT 1TTT", 3, Known.BOTH);

    assertThat(root.action()).isEqualTo(Action.STOP);
    assertThat(root.paths()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"3, 5", "3, 20", "5000, 1", "1, 20"})
  void refusesTooManyPathsAfterAHandfulOfDecisions(int size, int cohorts) {
    Design design = paper().maxPatients(10_000).cohortSize(size).build();
    AtomicInteger asked = new AtomicInteger();
    Pathways pathways = new Pathways(counting(design, asked), Known.BOTH);

    assertThatThrownBy(() -> pathways.from(history(""), cohorts))
        .isInstanceOf(Pathways.TooManyException.class);
    assertThat(asked).hasValueLessThanOrEqualTo(cohorts);
  }

  @ParameterizedTest
  @CsvSource({"1TTT, 1", "1NTT, 0", "1NNN 2EEE 2EEE 2TTT, 0", "1EEE, 0"})
  void marksTreatingOnOnlyAfterThreeToxicitiesInOverHalf(String history, int marks) {
    PathwayNode step = from(paper(), history, 0, Known.BOTH);

    assertThat(step.concerns().stream().map(concern -> concern.kind().label()))
        .filteredOn("treats-on"::equals)
        .hasSize(marks);
  }

  @Test
  void marksWhatThePublishedRulesAllowAndTheGuardedOnesDoNot() {
    Design.Builder drawn = paper().randomised(true);
    Design.Builder brief = paper().maxPatients(3);
    assertThat(from(drawn, "1NNN", 0, Known.BOTH).concerns()).isEmpty();
    assertThat(from(brief, "1NNE", 0, Known.BOTH).concerns()).isEmpty();

    assertThat(from(drawn.rules(Rules.PUBLISHED), "1NNN", 0, Known.BOTH).concerns())
        .containsExactly(
            new PathwayConcern(
                PathwayConcern.Kind.JUMP, "may give d3 straight after d1, jumping over d2"),
            new PathwayConcern(
                PathwayConcern.Kind.SKIPS, "may give d3 while the less toxic d2 is untried"));
    assertThat(from(brief.rules(Rules.PUBLISHED), "1NNE", 0, Known.BOTH).concerns())
        .containsExactly(
            new PathwayConcern(
                PathwayConcern.Kind.UNTRIED, "recommends d2 although nobody received it"));
    assertThat(
            from(paper().rules(Rules.PUBLISHED), "1EEE 2TTT 2TTT 2TTT 2EEE", 0, Known.BOTH)
                .concerns())
        .extracting(PathwayConcern::kind)
        .contains(PathwayConcern.Kind.UNSAFE);
  }

  @Test
  void marksAStepUpStraightAfterToxicityButNotOverAWithdrawnRegimen() {
    assertThat(from(paper().coherenceThreshold(3), "1NTT", 0, Known.BOTH).concerns())
        .extracting(PathwayConcern::message)
        .containsExactly(
            "gives d2 for the first time, a leap above d1 where 2 of 3 had a DLT",
            "gives d2 straight after 2 DLTs in 3 patients on d1");
    PathwayNode over = from(paper().withdrawn(Set.of("d2")), "1NNN", 0, Known.BOTH);
    assertThat(over.probabilities()).containsOnlyKeys("d3");
    assertThat(over.concerns()).isEmpty();
  }

  @Test
  void marksGoingAboveARegimenWithThreeToxicitiesInThreeEvenUnderTheGuardedRules() {
    assertThat(from(paper(), "1NNN 2TTT 1NNN", 0, Known.BOTH).concerns())
        .containsExactly(
            new PathwayConcern(
                PathwayConcern.Kind.GOES_ABOVE,
                "gives d3 after 3 DLTs in 3 patients on the less toxic d2"),
            new PathwayConcern(
                PathwayConcern.Kind.LEAP,
                "gives d3 for the first time, a leap above d2 where 3 of 3 had a DLT"),
            new PathwayConcern(
                PathwayConcern.Kind.JUMP, "gives d3 straight after d1, jumping over d2"));
  }

  @Test
  void marksARecommendationWithNoResponse() {
    Design.Builder brief = paper().maxPatients(3);

    assertThat(from(brief, "1NNN", 0, Known.BOTH).concerns())
        .containsExactly(
            new PathwayConcern(
                PathwayConcern.Kind.NO_RESPONSE,
                "recommends d1 with no response seen in its 3 patients"));
  }

  @Test
  void marksAStopWithNoToxicitySeen() {
    assertThat(from(paper().futility(0.95, 0.9, 0.9), "", 0, Known.BOTH).concerns())
        .extracting(PathwayConcern::message)
        .containsExactly("stops with no DLT seen and d1 untried");
  }

  @Test
  void warnsOfThreeToxicitiesInThreeUnlessTheDesignStopsThere() {
    Design design = paper().build();
    Design strict = paper().safety(0.4, 0.1, 0.3).build();
    AtomicInteger asked = new AtomicInteger();

    PathwaySearch.Example first = PathwaySearch.of(counting(design, asked)).get(0);

    assertThat(first.history().format()).isEqualTo("1TTT");
    assertThat(first.concern().message()).isEqualTo("gives d1 after 3 DLTs in 3 patients on d1");
    assertThat(asked).hasValueLessThan(510);
    assertThat(first.arisesUnder(SingleAgent.we(strict))).isFalse();
    assertThat(PathwaySearch.ifAllAreToxic(SingleAgent.we(design)))
        .endsWith("it stops after 6 patients.");
  }

  private static SafeguardedDesign counting(Design design, AtomicInteger asked) {
    WeDesign we = new WeDesign(design);
    InvocationHandler counter =
        (proxy, method, arguments) -> {
          asked.addAndGet(Set.of("next", "select").contains(method.getName()) ? 1 : 0);
          return method.invoke(we, arguments);
        };
    Class<?>[] type = {DoseFindingDesign.class};
    return new SafeguardedDesign(
        (DoseFindingDesign) Proxy.newProxyInstance(type[0].getClassLoader(), type, counter));
  }
}
