# A made-up trial. DLTs can come late, so enrolment goes on while some assessments are pending.
trial: EXAMPLE-TITE-BOIN
title: Five doses by TITE-BOIN
sites: [paris, lancaster]
regimens:
  - {id: d1, label: 10 mg}
  - {id: d2, label: 20 mg}
  - {id: d3, label: 40 mg}
  - {id: d4, label: 66 mg}
  - {id: d5, label: 100 mg}
maxPatients: 30
cohortSize: 3
windows: {toxicity: P12W}
review: required
design:
  kind: tite-boin
  target: 0.3
  stopAtPatients: 12
