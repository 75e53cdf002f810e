package org.titrate.design.api;

/** Holds the two things that every design states of itself. */
public abstract class AbstractDesign implements DoseFindingDesign {
  protected final Plan plan;
  private final EfficacyUse efficacyUse;

  protected AbstractDesign(Plan plan, EfficacyUse efficacyUse) {
    this.plan = plan;
    this.efficacyUse = efficacyUse;
  }

  @Override
  public final Plan plan() {
    return plan;
  }

  @Override
  public final EfficacyUse efficacyUse() {
    return efficacyUse;
  }
}
