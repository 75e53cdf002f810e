package org.titrate.report.live;

import org.titrate.design.Outcome;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Mark;
import org.titrate.report.svg.Shape;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.PatientStatus;

/** The symbol of an outcome, the same in every chart. */
enum OutcomeSymbol {
  DEATH("death"),
  TOXICITY("DLT"),
  NO_TOXICITY("no DLT"),
  RESPONSE("response"),
  NO_RESPONSE("no response"),
  TOXICITY_PENDING("DLT pending"),
  EFFICACY_PENDING("efficacy pending"),
  EFFICACY_MISSING("efficacy missing"),
  NOT_EVALUABLE("not evaluable");

  private final String meaning;

  OutcomeSymbol(String meaning) {
    this.meaning = meaning;
  }

  /** The one sign that says most of a patient. */
  static OutcomeSymbol of(PatientStatus patient, Protocol protocol) {
    if (patient.died()) {
      return DEATH;
    }
    boolean efficacy =
        patient.efficacy() != Outcome.PENDING || protocol.trialDesign().usesEfficacy();
    return patient.toxicity() == Outcome.NO && efficacy
        ? ofEfficacy(patient.efficacy())
        : ofToxicity(patient.toxicity());
  }

  static OutcomeSymbol ofToxicity(Outcome outcome) {
    return switch (outcome) {
      case YES -> TOXICITY;
      case NO -> NO_TOXICITY;
      case PENDING -> TOXICITY_PENDING;
      case MISSING -> NOT_EVALUABLE;
    };
  }

  static OutcomeSymbol ofEfficacy(Outcome outcome) {
    return switch (outcome) {
      case YES -> RESPONSE;
      case NO -> NO_RESPONSE;
      case PENDING -> EFFICACY_PENDING;
      case MISSING -> EFFICACY_MISSING;
    };
  }

  String meaning() {
    return meaning;
  }

  Mark mark() {
    return switch (this) {
      case DEATH -> Mark.filled(Shape.STAR, "#7a1507");
      case TOXICITY -> Mark.filled(Shape.TRIANGLE, Colour.TOXICITY);
      case NO_TOXICITY -> Mark.hollow(Shape.TRIANGLE, Colour.MUTED);
      case RESPONSE -> Mark.filled(Shape.CIRCLE, Colour.EFFICACY);
      case NO_RESPONSE -> Mark.hollow(Shape.CIRCLE, Colour.MUTED);
      case TOXICITY_PENDING -> Mark.hollow(Shape.DIAMOND, Colour.TOXICITY);
      case EFFICACY_PENDING -> Mark.hollow(Shape.SQUARE, Colour.EFFICACY);
      case EFFICACY_MISSING -> Mark.filled(Shape.BAR, Colour.MUTED);
      case NOT_EVALUABLE -> Mark.filled(Shape.CROSS, Colour.TEXT);
    };
  }
}
