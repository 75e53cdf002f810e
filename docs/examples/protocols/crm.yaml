# A made-up trial. CRM fits one dose-toxicity curve to all patients.
trial: EXAMPLE-CRM
title: Five doses by CRM
sites: [paris, lancaster]
regimens:
  - {id: d1, label: 10 mg}
  - {id: d2, label: 20 mg}
  - {id: d3, label: 40 mg}
  - {id: d4, label: 66 mg}
  - {id: d5, label: 100 mg}
maxPatients: 30
cohortSize: 3
windows: {toxicity: P4W}
review: required
safeguards:
  finalMinPatients: 3
  eliminate: [{toxicities: 3, rate: 0.5}]
design:
  kind: crm
  target: 0.25
  skeleton: [0.05, 0.12, 0.25, 0.40, 0.55]
  safetyStop: {limit: 0.25, confidence: 0.9}
