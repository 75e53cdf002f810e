# The single-agent study of Mozgunov and Jaki (2019), with the rules that a committee would expect.
trial: SINGLE-WE-SAFEGUARDED
title: Single-agent study, WE with safeguards
sites: [paris, lancaster]
regimens: [{id: d1}, {id: d2}, {id: d3}, {id: d4}, {id: d5}, {id: d6}]
maxPatients: 60
cohortSize: 3
windows: {toxicity: P21D, efficacy: P42D}
review: required
safeguards:
  oneStep: true
  ceiling: 0.5
  eliminate:
    - {threshold: 0.35, probability: 0.95}
  minResponseRate: 0.2
design:
  kind: we
  target: {toxicity: 0.01, efficacy: 0.99}
  prior:
    toxicity: [0.05, 0.14, 0.23, 0.32, 0.41, 0.5]
    efficacy: [0.55, 0.58, 0.61, 0.64, 0.67, 0.7]
  safety: {threshold: 0.4, rate: 0.0125, limit: 0.3}
  futility: {threshold: 0.3, rate: 0.05, limit: 0.5}
