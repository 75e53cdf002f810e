# A made-up trial. DLTs can come late, so each patient is assigned on the follow-up so far.
trial: EXAMPLE-TITE-CRM
title: Five doses by TITE-CRM
sites: [paris, lancaster]
regimens:
  - {id: d1, label: 10 mg}
  - {id: d2, label: 20 mg}
  - {id: d3, label: 40 mg}
  - {id: d4, label: 66 mg}
  - {id: d5, label: 100 mg}
maxPatients: 30
cohortSize: 1
windows: {toxicity: P12W}
review: required
safeguards:
  finalMinPatients: 3
design:
  kind: tite-crm
  target: 0.25
  skeleton: [0.05, 0.12, 0.25, 0.40, 0.55]
  safetyStop: {limit: 0.25, confidence: 0.9}
