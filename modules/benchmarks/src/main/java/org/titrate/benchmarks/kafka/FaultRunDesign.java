package org.titrate.benchmarks.kafka;

/** The designs that {@link ReviewedTrialSenders} conduct, each with its keys of the protocol. */
enum FaultRunDesign {
  BOIN_WITH_BACKFILL(
      """
      "backfill":{"cap":12},"design":{"kind":"boin","target":0.25}"""),
  CRM(
      """
      "safeguards":{"finalMinPatients":3,"eliminate":[{"toxicities":3,"rate":0.5}]},
      "design":{"kind":"crm","target":0.25,"skeleton":[0.05,0.12,0.25,0.4,0.55]}"""),
  THREE_PLUS_THREE(
      """
      "design":{"kind":"3+3","deescalate":true}"""),
  TITE_CRM(
      """
      "design":{"kind":"tite-crm","target":0.25,"skeleton":[0.05,0.12,0.25,0.4,0.55]}"""),
  EFFTOX(
      """
      "design":{"kind":"efftox","points":1024,"doses":[10,20,40,66,100],
      "priorMean":[-7.9593,1.5482,0.7367,3.4181,0,0],"priorSd":[3.5487,3.5018,2.5423,2.4406,0.2,1],
      "efficacyLimit":0.5,"toxicityLimit":0.3,"efficacyCertainty":0.1,"toxicityCertainty":0.1,
      "contour":{"e0":0.5,"t1":0.65,"eStar":0.7,"tStar":0.25}}"""),
  BOIN12(
      """
      "design":{"kind":"boin12","toxicityLimit":0.35,"efficacyLimit":0.25}"""),
  SAFEGUARDED_WE(
      """
      "safeguards":{"oneStep":true,"ceiling":0.5,"eliminate":[{"threshold":0.35,"probability":0.95}]},
      "design":{"kind":"we","target":{"toxicity":0.01,"efficacy":0.99},
      "prior":{"toxicity":[0.05,0.14,0.23,0.32,0.41],"efficacy":[0.55,0.58,0.61,0.64,0.67]}}""");

  static final int WINDOW_DAYS = 28;

  private static final String COMMON =
      """
      "maxPatients":18,"cohortSize":3,"review":"required","reviewGrade":4,
      "windows":{"toxicity":"P%dD"},
      "regimens":[{"id":"d1"},{"id":"d2"},{"id":"d3"},{"id":"d4"},{"id":"d5"}],"""
          .formatted(WINDOW_DAYS);

  private final String keys;

  FaultRunDesign(String keys) {
    this.keys = keys;
  }

  /** All of a protocol but its trial and sites. */
  String protocolKeys() {
    return COMMON + keys;
  }
}
