# A made-up trial. While a cohort is observed, lower doses that have shown a response take further patients.
trial: EXAMPLE-BF-BOIN
title: Five doses by BOIN with backfill
sites: [paris, lancaster]
regimens:
  - {id: d1, label: 10 mg}
  - {id: d2, label: 20 mg}
  - {id: d3, label: 40 mg}
  - {id: d4, label: 66 mg}
  - {id: d5, label: 100 mg}
maxPatients: 30
cohortSize: 3
windows: {toxicity: P4W, efficacy: P4W}
review: required
backfill: {cap: 12}
design:
  kind: boin
  target: 0.25
  stopAtPatients: 9
  stayAtOneInThree: true
