package org.titrate.kafka.demo;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Lets a year's trial pass in seconds. It ticks like the real clock, some days behind or ahead. */
public final class DemoClock implements InstantSource {
  private static final int OFFICE_OPENS = 9;

  private volatile Duration behind = Duration.ZERO;

  @Override
  public Instant instant() {
    return Instant.now().minus(behind);
  }

  public Clock inUtc() {
    return withZone(ZoneOffset.UTC);
  }

  void moveTo(LocalDate day) {
    moveTo(day, ZoneOffset.UTC);
  }

  void moveTo(LocalDate day, ZoneId zone) {
    behind = Duration.between(day.atTime(OFFICE_OPENS, 0).atZone(zone).toInstant(), Instant.now());
  }

  void catchUp() {
    behind = Duration.ZERO;
  }
}
