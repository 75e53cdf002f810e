package org.titrate.report.live;

import static java.time.temporal.ChronoUnit.DAYS;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.titrate.design.Outcome;
import org.titrate.report.svg.Axes;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Font;
import org.titrate.report.svg.Legend;
import org.titrate.report.svg.LinearScale;
import org.titrate.report.svg.Mark;
import org.titrate.report.svg.Shape;
import org.titrate.report.svg.Stroke;
import org.titrate.report.svg.Svg;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** A lane a patient, in days from the first dose. */
final class SwimmerPlot {
  /** As many as fit a printed page. */
  private static final int MOST_LANES = 60;

  private static final double LANE = 17;
  private static final double TOP = 20;
  private static final String FOLLOWED = "#c9d2dc";
  private static final String WAITING = "#f3cf8a";
  private static final Stroke TOXICITY_WINDOW = Stroke.dashed(Colour.TOXICITY, 1);
  private static final Stroke EFFICACY_WINDOW = new Stroke(Colour.EFFICACY, 1.2, "1.5 3");

  private record Awaiting(String patient, Endpoint endpoint) {}

  private final Svg svg;
  private final Protocol protocol;
  private final ZoneId zone;
  private final LocalDate today;
  private final Set<Awaiting> overdue = new HashSet<>();
  private final Set<OutcomeSymbol> signs = EnumSet.noneOf(OutcomeSymbol.class);
  private final Legend legend = new Legend();
  private final List<PatientStatus> dosed;
  private final List<PatientStatus> lanes;
  private final boolean wide;
  private final double idRoom;
  private final double regimenRoom;
  private final LinearScale days;

  SwimmerPlot(Status status, Instant now, int width) {
    protocol = status.protocolInForce();
    svg = new Svg(width);

    zone = protocol.timeZone();
    EventTime asOf = status.asOf();
    today =
        asOf != null && asOf.end(zone).isBefore(now)
            ? asOf.day(zone)
            : LocalDate.ofInstant(now, zone);
    status.overdue().forEach(late -> overdue.add(new Awaiting(late.patient(), late.endpoint())));
    dosed = status.patients().stream().filter(patient -> !patient.voided()).toList();
    lanes = mostPressing();
    wide = width >= 600;
    double limit = wide ? 110 : 56;
    idRoom = Font.TICK.widest(lanes.stream().map(PatientStatus::id).toList(), limit);
    regimenRoom =
        Font.TICK.widest(lanes.stream().map(SwimmerPlot::regimen).toList(), wide ? 130 : 84);
    days = new LinearScale(0, span(), idRoom + regimenRoom + 22, width - (wide ? 190 : 62));
  }

  Chart draw() {
    if (lanes.isEmpty()) {
      svg.text(svg.width() / 2.0, 24, "No patients yet", Font.TICK.centred());
      return svg.finish(48, "Follow-up", "No patient has been enrolled yet.");
    }
    double bottom = TOP + LANE * lanes.size();
    for (int i = 0; i < lanes.size(); i++) {
      if (lanes.get(i).cohort() % 2 == 1) {
        svg.rect(0, TOP + LANE * i, svg.width(), LANE, Colour.WASH, Stroke.NONE);
      }
    }
    Axes.uprights(svg, days, TOP, bottom, Format::brief);
    svg.text(4, 9, "Patient, regimen", Font.TICK.strong());
    svg.text(svg.width() - 2, 9, "Awaited", Font.TICK.strong().ending());
    for (int i = 0; i < lanes.size(); i++) {
      PatientStatus patient = lanes.get(i);
      double y = TOP + LANE * (i + 0.5);
      svg.titled(tooltip(patient), () -> lane(patient, y));
    }
    String axis = "Days from dosing, on " + Format.day(today);
    svg.text(days.at(days.high() / 2), bottom + 27, axis, Font.TICK.centred());
    signs.forEach(sign -> legend.add(sign.meaning(), sign.mark()));
    return svg.finish(legend.draw(svg, 4, bottom + 38), "Follow-up", summary());
  }

  private void lane(PatientStatus patient, double y) {
    Font font = Font.TICK.in(Colour.TEXT);
    svg.text(4, y, font.fit(patient.id(), idRoom), font);
    svg.text(idRoom + 12, y, font.fit(regimen(patient), regimenRoom), Font.TICK);
    boolean waiting = urgency(patient) > 0;
    double end = x(followUp(patient));
    String fill = waiting ? WAITING : FOLLOWED;
    svg.rect(days.from(), y - 4, end - days.from(), 8, fill, Stroke.NONE);
    if (waiting) {
      svg.area(
          new double[] {end, y - 7, end + 7, y, end, y + 7}, fill, Stroke.solid(Colour.MUTED, 0.6));
      legend.add("still followed (arrow)", new Mark(Shape.BAR, fill, Stroke.NONE));
      note(patient, y);
    }
    window(patient, Endpoint.TOXICITY, TOXICITY_WINDOW, y);
    if (protocol.trialDesign().usesEfficacy()) {
      window(patient, Endpoint.EFFICACY, EFFICACY_WINDOW, y);
    }
    double toxicity = sign(patient, Endpoint.TOXICITY, y, Double.NaN);
    sign(patient, Endpoint.EFFICACY, y, toxicity);
  }

  private static String regimen(PatientStatus patient) {
    return TrialWords.regimen(patient.regimen(), patient.label());
  }

  private static String name(Endpoint endpoint) {
    return endpoint == Endpoint.TOXICITY ? "DLT" : "efficacy";
  }

  private void window(PatientStatus patient, Endpoint endpoint, Stroke stroke, double y) {
    EventTime due = patient.due(endpoint);
    if (due != null) {
      double x = x(day(patient, due));
      svg.line(x, y - LANE / 2, x, y + LANE / 2, stroke);
      legend.add(name(endpoint) + " window", stroke);
    }
  }

  /** Draws an outcome on its day, or a pending one on the day it is due, and returns where. */
  private double sign(PatientStatus patient, Endpoint endpoint, double y, double taken) {
    Outcome outcome = patient.outcome(endpoint);
    EventTime at =
        patient.awaits(endpoint, protocol) ? patient.due(endpoint) : patient.occurredAt(endpoint);
    if (at == null) {
      return Double.NaN;
    }
    OutcomeSymbol sign =
        endpoint == Endpoint.TOXICITY
            ? OutcomeSymbol.ofToxicity(outcome)
            : OutcomeSymbol.ofEfficacy(outcome);
    sign = endpoint == Endpoint.TOXICITY && patient.died() ? OutcomeSymbol.DEATH : sign;
    signs.add(sign);
    double x = x(day(patient, at));
    // Moved aside, so that it can never hide a toxicity.
    svg.mark(Math.abs(x - taken) < 10 ? taken + (x < taken ? -10 : 10) : x, y, 4.4, sign.mark());
    return x;
  }

  private void note(PatientStatus patient, double y) {
    Endpoint endpoint =
        patient.awaits(Endpoint.TOXICITY, protocol) ? Endpoint.TOXICITY : Endpoint.EFFICACY;
    boolean late = overdue.contains(new Awaiting(patient.id(), endpoint));
    EventTime due = patient.due(endpoint);
    String text = late ? "overdue" : endpoint.label();
    if (endpoint == Endpoint.EFFICACY && patient.died()) {
      text = wide ? "died: mark efficacy missing" : "died";
    } else if (wide) {
      String day = due == null ? "" : TrialWords.day(protocol, due);
      text = endpoint.label() + (due == null ? "" : (late ? " overdue, " : " due ") + day);
    }
    Font font = late ? Font.TICK.in(Colour.TOXICITY).strong() : Font.TICK.in(Colour.TEXT);
    svg.text(svg.width() - 2, y, text, font.ending());
  }

  /** Everybody if they fit; otherwise those awaited, then the latest, in order of enrolment. */
  private List<PatientStatus> mostPressing() {
    int[] urgencies = dosed.stream().mapToInt(this::urgency).toArray();
    return IntStream.range(0, dosed.size())
        .boxed()
        .sorted(Comparator.comparing((Integer i) -> urgencies[i]).thenComparing(i -> i).reversed())
        .limit(MOST_LANES)
        .sorted()
        .map(dosed::get)
        .toList();
  }

  private int urgency(PatientStatus patient) {
    if (patient.awaits(Endpoint.TOXICITY, protocol)) {
      return 2;
    }
    return patient.awaits(Endpoint.EFFICACY, protocol) ? 1 : 0;
  }

  /** The axis runs past the windows, but one long-lost patient does not squeeze the rest. */
  private double span() {
    double window = 0;
    double followed = 0;
    for (PatientStatus patient : lanes) {
      followed = Math.max(followed, (double) followUp(patient));
      for (Endpoint endpoint : Endpoint.values()) {
        EventTime due = patient.due(endpoint);
        window = Math.max(window, due == null ? 0 : (double) day(patient, due));
      }
    }
    return Math.max(
        10, window == 0 ? followed : Math.max(1.1 * window, Math.min(followed, 2 * window)));
  }

  private long followUp(PatientStatus patient) {
    if (urgency(patient) > 0) {
      return Math.max(0, DAYS.between(patient.start().day(zone), today));
    }
    long last = 0;
    for (Endpoint endpoint : Endpoint.values()) {
      EventTime at = patient.occurredAt(endpoint);
      last = Math.max(last, at == null ? 0 : day(patient, at));
    }
    return last;
  }

  private long day(PatientStatus patient, EventTime when) {
    return DAYS.between(patient.start().day(zone), when.day(zone));
  }

  private double x(long day) {
    return days.at(Math.max(0, Math.min((double) day, days.high())));
  }

  private String tooltip(PatientStatus patient) {
    StringBuilder text = new StringBuilder(patient.id());
    text.append(" (" + patient.site() + "), " + TrialWords.cohort(patient));
    text.append(", " + regimen(patient) + " from " + patient.start());
    for (Endpoint endpoint : Endpoint.values()) {
      EventTime at = patient.occurredAt(endpoint);
      if (at != null || patient.awaits(endpoint, protocol)) {
        text.append("; ")
            .append(
                endpoint == Endpoint.TOXICITY
                    ? TrialWords.toxicity(patient)
                    : endpoint.inWords(patient.efficacy()));
        text.append(at == null ? "" : " on day " + day(patient, at));
      }
    }
    return text.toString();
  }

  private String summary() {
    long toxicity = dosed.stream().filter(one -> one.awaits(Endpoint.TOXICITY, protocol)).count();
    long efficacy = dosed.stream().filter(one -> one.awaits(Endpoint.EFFICACY, protocol)).count();
    String pending =
        toxicity + efficacy == 0
            ? "no outcome is awaited."
            : ("toxicity is awaited for "
                + toxicity
                + (protocol.trialDesign().usesEfficacy() ? " and efficacy for " + efficacy : "")
                + ".");
    return (Format.count(dosed.size(), "patient") + "; " + pending)
        + (overdue.isEmpty() ? "" : " Overdue: " + Format.count(overdue.size(), "outcome") + ".")
        + (lanes.size() < dosed.size()
            ? " The chart shows " + lanes.size() + ", taking those awaited first, then the latest."
            : "");
  }
}
