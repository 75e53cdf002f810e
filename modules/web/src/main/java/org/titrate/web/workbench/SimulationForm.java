package org.titrate.web.workbench;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.SpreadsheetNumbers;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.words.Format;
import org.titrate.simulation.ArrivalPattern;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.study.StudyOptions;
import org.titrate.trial.protocol.Protocol;
import org.titrate.web.layout.Field;

/** The settings of a run. Each field is named after the command line's option for it. */
final class SimulationForm {
  private static final SimulationSettings USUAL = SimulationSettings.of(1_000, 1);
  private static final List<Field> MAIN =
      List.of(
          text(
              "trials",
              "Trials for each scenario",
              "1,000 gives each percentage to within about 3 points, and 10,000 to within 1.",
              USUAL.trials()),
          text(
              "seed",
              "Seed",
              "Picks the virtual patients. The same seed gives the same figures.",
              USUAL.seed()),
          text(
              "toxicity-bound",
              "Toxicity bound",
              "The report calls a dose too toxic if its true DLT rate is above this.",
              USUAL.toxicityBound()),
          text(
              "accrual",
              "Accrual",
              "Patients a week. Give it to simulate in calendar time, with the protocol's windows.",
              null));
  private static final List<Field> MORE =
      List.of(
          text(
              "efficacy-bound",
              "Efficacy bound",
              "The lowest true response rate that is useful.",
              USUAL.efficacyBound()),
          text("correlation", "Correlation", "Of a patient's DLT and response, from -1 to 1.", 0),
          text(
              "efficacy-lag",
              "Efficacy lag",
              "Without accrual: how many cohorts later a response is known than a DLT.",
              USUAL.efficacyLag()),
          text(
              "early-no-response",
              "Early no-response",
              "The chance that a lack of response is known as soon as the DLT outcome.",
              0),
          text(
              "missing-efficacy",
              "Missing efficacy",
              "The chance that a patient's response is never known.",
              0),
          text(
              "late-toxicity",
              "Late toxicity",
              "With accrual: the share of DLTs in the second half of their window.",
              SimulationSettings.Calendar.EVENLY),
          Field.of(Field.Kind.MENU, "arrivals", "Arrivals")
              .hinted("With accrual: how the gaps between patients vary. Default: Poisson.")
              .among(
                  Stream.of(ArrivalPattern.values())
                      .map(one -> new Field.Choice(one.label(), Format.capitalised(one.label())))
                      .toList())
              .optional());

  private final Map<String, String> answers;
  private final Map<String, String> errors = new HashMap<>();
  private final Map<String, String> flags = new LinkedHashMap<>();

  SimulationForm(Map<String, String> answers) {
    this.answers = answers;
  }

  List<Field> mainFields() {
    return answered(MAIN);
  }

  List<Field> moreFields() {
    return answered(MORE);
  }

  /** Throws {@link BadInputException} for a wrong answer, which its field then shows too. */
  SimulationSettings settings(List<Protocol> protocols, Consumer<String> notes) {
    int trials = Objects.requireNonNullElse(whole("trials"), USUAL.trials());
    int seed = Objects.requireNonNullElse(whole("seed"), (int) USUAL.seed());
    flags.put("trials", Integer.toString(trials));
    flags.put("seed", Integer.toString(seed));
    StudyOptions options =
        new StudyOptions(
            trials,
            seed,
            Objects.requireNonNullElse(number("correlation"), USUAL.correlation()),
            whole("efficacy-lag"),
            Objects.requireNonNullElse(number("early-no-response"), USUAL.earlyNoResponse()),
            Objects.requireNonNullElse(number("missing-efficacy"), USUAL.missingEfficacy()),
            Objects.requireNonNullElse(number("toxicity-bound"), USUAL.toxicityBound()),
            Objects.requireNonNullElse(number("efficacy-bound"), USUAL.efficacyBound()),
            number("accrual"),
            arrivals(),
            number("late-toxicity"));
    try {
      return options.settings(protocols, note -> notes.accept(inWords(note)));
    } catch (IllegalArgumentException | BadInputException e) {
      String fault = inWords(String.valueOf(e.getMessage()));
      String start = fault.toLowerCase(Locale.ROOT).replace(' ', '-');
      throw refuse(flags.keySet().stream().filter(start::startsWith).findFirst().orElse(""), fault);
    }
  }

  /** For drawing scenarios; the usual one while the answer is no probability. */
  double toxicityBound() {
    try {
      Double bound = number("toxicity-bound");
      return bound != null && bound >= 0 && bound <= 1 ? bound : USUAL.toxicityBound();
    } catch (BadInputException shownOnItsOwnForm) {
      return USUAL.toxicityBound();
    }
  }

  /** The options by which the command line arrives at the last {@link #settings}. */
  String options() {
    return flags.entrySet().stream()
        .map(flag -> "--" + flag.getKey() + " " + flag.getValue())
        .collect(Collectors.joining(" "));
  }

  /** A message written for the command line, as a sentence about the fields. */
  static String inWords(String message) {
    return Format.capitalised(message.replace("--", "")) + ".";
  }

  private @Nullable Integer whole(String name) {
    String text = answers.get(name);
    if (text == null) {
      return null;
    } else if (!text.matches("\\d{1,9}|\\d{1,3}(,\\d{3}){1,2}")) {
      throw refuse(
          name,
          "Give a whole number of up to nine digits, not " + PrintableText.quoted(text) + ".");
    }
    int value = Integer.parseInt(text.replace(",", ""));
    flags.put(name, Integer.toString(value));
    return value;
  }

  private @Nullable Double number(String name) {
    String text = answers.get(name);
    if (text == null) {
      return null;
    }
    try {
      double value = SpreadsheetNumbers.parse(text);
      flags.put(name, Double.toString(value));
      return value;
    } catch (BadInputException e) {
      throw refuse(name, e.getMessage() + ".");
    }
  }

  private @Nullable ArrivalPattern arrivals() {
    for (ArrivalPattern pattern : ArrivalPattern.values()) {
      if (pattern.label().equals(answers.get("arrivals"))) {
        flags.put("arrivals", pattern.label());
        return pattern;
      }
    }
    return null;
  }

  private BadInputException refuse(String name, String why) {
    errors.put(name, why);
    return new BadInputException(why);
  }

  private List<Field> answered(List<Field> fields) {
    return fields.stream()
        .map(
            field ->
                field
                    .answered(answers.getOrDefault(field.name(), ""))
                    .refused(errors.getOrDefault(field.name(), "")))
        .toList();
  }

  private static Field text(String name, String label, String help, @Nullable Number usual) {
    return Field.of(Field.Kind.TEXT, name, label)
        .hinted(help + (usual == null ? "" : " Default: " + usual + "."))
        .optional();
  }
}
