# A complete or partial response, confirmed or not, within the efficacy window
# and before any progression. Progression is "no response" at once, and stable
# disease once the window has closed. A row with any other result is refused.
# If your filter lets several evaluators through and they disagree on one day or
# at one VISITNUM, both rows are refused.
title: SDTM RS, RECIST 1.1 or iRECIST as the investigator read it
rows: assessment
patient: USUBJID
site: SITEID
where:
  RSTESTCD: OVRLRESP
  RSEVAL: [INVESTIGATOR, ""]
response:
  column: RSSTRESC
  date: RSDTC
  visit: VISITNUM
  codes:
    "yes": [CR, PR, iCR, iPR]
    "no": [PD, iCPD]
    noSoFar: [SD, NON-CR/NON-PD, iSD, iUPD, NON-iCR/NON-iUPD]
    ignore: [NE, ND]
  withinWindow: true
